package drisc.tck.oracle.machine;

import static drisc.tck.rules.Rule.CMD_2_ODD_COMMAND;
import static drisc.tck.rules.Rule.CMD_3_FICTITIOUS_WORD;
import static drisc.tck.rules.Rule.DMA_12_COMMAND_WORD;
import static drisc.tck.rules.Rule.DMA_2_WRITES;
import static drisc.tck.rules.Rule.MEM_3_UNWRITTEN_IS_ZERO;
import static drisc.tck.rules.Rule.MMU_3_WHOLE_MEMORY;
import static drisc.tck.rules.Rule.QUEUE_5_WORDS;
import static java.util.Objects.requireNonNull;

import drisc.tck.assembler.names.UnitKind;
import drisc.tck.machine.Bus;
import drisc.tck.oracle.evidence.Difference;
import drisc.tck.oracle.evidence.EvidenceBuilder;
import drisc.tck.oracle.evidence.Grounds;
import drisc.tck.rehearsal.StepFacts;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compares memory and the devices at the end of a run. */
final class FinalMemory {
    private final MachineScenario scenario;
    private final StepRules rules;
    private final EvidenceBuilder evidence;
    private final Bus bus;
    private final int lastStep;

    FinalMemory(StepFacts facts, StepRules rules, EvidenceBuilder evidence) {
        this.scenario = facts.scenario;
        this.rules = rules;
        this.evidence = evidence;
        this.bus = facts.machine().bus();
        this.lastStep = facts.number;
    }

    void compare(MachineTrace trace, Declaration declaration) {
        if (declaration.observations().contains(Observation.MEMORY)) {
            Set<Integer> addresses = new TreeSet<>(trace.memory().keySet());
            if (!declaration.features().contains(Feature.ENCODING)) {
                // Such a simulator may list anything for a word that holds an instruction.
                addresses.removeIf(scenario.code()::containsKey);
            }
            Set<Integer> written = bus.memory().written().keySet();
            written.forEach(address -> word(address, trace.memory().get(address)));
            addresses.stream()
                    .filter(address -> !written.contains(address))
                    .forEach(address -> word(address, trace.memory().get(address)));
        }
        if (declaration.observations().contains(Observation.DEVICES)) {
            Map<Integer, List<Integer>> right = bus.devices();
            for (Unit unit : scenario.units()) {
                if (unit instanceof Unit.Command command) {
                    device(unit.id(), command.device(), right, trace, CMD_2_ODD_COMMAND);
                } else if (unit instanceof Unit.Disk disk) {
                    device(unit.id(), disk.device(), right, trace, DMA_2_WRITES);
                }
            }
        }
    }

    /** A word that the trace leaves out still has its first value. */
    private void word(int address, @Nullable Integer reported) {
        Instruction instruction = scenario.code().get(address);
        int first = instruction != null ? instruction.word() : scenario.memory().getOrDefault(address, 0);
        int expected = bus.memory().read(address);
        int module = bus.mmu().module(address);
        Grounds writer = rules.writers.ofWord(address);
        if (expected == (reported == null ? first : reported)) {
            evidence.kept(
                    expected == first
                            ? Grounds.NONE
                            : writer.and(writer == Grounds.NONE ? rules.units.history(module) : Grounds.NONE));
            return;
        }
        Unit unit = scenario.units().stream()
                .filter(each -> each.id() == module)
                .findFirst()
                .orElse(null);
        Grounds grounds = (writer == Grounds.NONE
                        ? rules.writers.ofStrayWord()
                        : rules.writers.ofStrayWord().asSuspects().and(writer))
                .and(unit instanceof Unit.Command ? rules.units.history(module) : Grounds.NONE);
        if (unit != null
                && (bus.mmu().offset(address) < UnitKind.of(unit).specialWords() || unit instanceof Unit.Disk)) {
            grounds = grounds.and(
                    unit instanceof Unit.Command
                            ? CMD_3_FICTITIOUS_WORD
                            : unit instanceof Unit.Queue ? QUEUE_5_WORDS : DMA_12_COMMAND_WORD);
        }
        evidence.violated(
                lastStep,
                new Difference.Word(
                        address, expected, reported == null ? OptionalInt.empty() : OptionalInt.of(reported)),
                grounds,
                rules.remote().and(MMU_3_WHOLE_MEMORY).and(MEM_3_UNWRITTEN_IS_ZERO));
    }

    private void device(
            int unit, List<Integer> first, Map<Integer, List<Integer>> right, MachineTrace trace, Rule writing) {
        List<Integer> expected = requireNonNull(right.get(unit));
        List<Integer> reported = trace.devices().getOrDefault(unit, first);
        Grounds grounds = Grounds.of(writing).and(rules.units.history(unit));
        if (expected.equals(reported)) {
            evidence.kept(expected.equals(first) ? Grounds.NONE : grounds.and(writing));
            return;
        }
        int place = Arrays.mismatch(expected.toArray(), reported.toArray());
        Function<List<Integer>, OptionalInt> word =
                words -> words.stream().skip(place).mapToInt(Integer::intValue).findFirst();
        evidence.violated(
                lastStep,
                new Difference.DeviceWord(unit, place, word.apply(expected), word.apply(reported)),
                Grounds.NONE
                        .suspectingIf(word.apply(expected).equals(OptionalInt.of(0)), MEM_3_UNWRITTEN_IS_ZERO)
                        .and(grounds),
                rules.remote());
    }
}
