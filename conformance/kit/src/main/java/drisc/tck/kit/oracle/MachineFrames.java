package drisc.tck.kit.oracle;

import static java.util.stream.Collectors.joining;

import drisc.tck.assembler.Printer;
import drisc.tck.assembler.names.Names;
import drisc.tck.machine.Machine;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace.Access;
import drisc.tck.spi.MachineTrace.Step;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Registers;
import drisc.tck.spi.Request;
import drisc.tck.spi.Unit;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts steps of the machine into words. */
public final class MachineFrames {
    private final MachineScenario scenario;
    private final Declaration declaration;
    private @Nullable Registers before;

    MachineFrames(MachineScenario scenario, Declaration declaration) {
        this.scenario = scenario;
        this.declaration = declaration;
    }

    /** What a step did, on one line: IC, the registers that changed, and whatever else happened. */
    public static String describe(Registers before, Step step) {
        return signals(step, changed(before, step.registers()), EnumSet.allOf(Observation.class))
                .toString();
    }

    Step expected(StepFacts facts) {
        Machine machine = facts.machine();
        return new Step(
                machine.ic(),
                machine.registers(),
                facts.access == null ? List.of() : List.of(facts.access),
                facts.acks.stream().map(Request::unit).toList(),
                facts.dma);
    }

    Frame frame(StepFacts facts, Step expected, @Nullable Step observed) {
        Set<Integer> registers =
                changed(before == null ? Registers.of(scenario.registers()) : before, expected.registers());
        if (observed != null) {
            registers.addAll(changed(expected.registers(), observed.registers()));
        }
        registers.removeAll(declaration.hiddenRegisters());
        before = expected.registers();
        String instruction = facts.instruction == null ? "(no instruction)" : Printer.print(facts.instruction);
        return new Frame(
                facts.number,
                Printer.word(facts.ic) + ": " + instruction,
                inputs(facts).values,
                signals(expected, registers, declaration.observations()).values,
                observed == null ? Map.of() : signals(observed, registers, declaration.observations()).values);
    }

    /** The request lines, the mask and the enable bit, as the step's test finds them. */
    private Signals inputs(StepFacts facts) {
        Set<Integer> units = new TreeSet<>();
        scenario.requests().forEach(request -> units.add(request.unit()));
        scenario.units().stream()
                .filter(unit -> unit instanceof Unit.Queue || unit instanceof Unit.Disk)
                .forEach(unit -> units.add(unit.id()));
        int lines = facts.lines | (facts.waitedFor == null ? 0 : 1 << facts.waitedFor.unit());
        Signals inputs = new Signals();
        units.stream()
                .limit(4)
                .forEach(unit -> inputs.put("INT" + unit, (lines >>> unit & 1) != 0)
                        .put("INTMASK[" + unit + "]", (facts.unmasked >>> unit & 1) != 0));
        return units.isEmpty() ? inputs : inputs.put("enabled", facts.enabled);
    }

    private static Set<Integer> changed(Registers before, Registers after) {
        return IntStream.range(1, Registers.COUNT)
                .filter(number -> before.get(number) != after.get(number))
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static Signals signals(Step step, Set<Integer> registers, Set<Observation> shown) {
        Signals signals = new Signals().put("IC", step.ic());
        registers.forEach(number -> signals.put("R" + number, step.registers().get(number)));
        if (shown.contains(Observation.ACKS) && !step.acks().isEmpty()) {
            signals.put(
                    "ack", step.acks().stream().limit(32).map(String::valueOf).collect(joining(",")));
        }
        if (shown.contains(Observation.ACCESSES) && !step.accesses().isEmpty()) {
            signals.put("access", "(" + accesses(step.accesses()) + ")");
        }
        if (shown.contains(Observation.DMA) && !step.dma().isEmpty()) {
            signals.put(
                    "DMA",
                    step.dma().stream()
                            .limit(8)
                            .map(Follower::text)
                            .collect(joining(", ", "(", step.dma().size() > 8 ? ", ...)" : ")")));
        }
        return signals;
    }

    static String accesses(List<Access> accesses) {
        return accesses.isEmpty()
                ? "none"
                : accesses.stream()
                        .limit(4)
                        .map(access -> Names.of(access.kind()) + " " + Printer.word(access.value()) + " at "
                                + access.module() + ":" + Printer.word(access.offset()))
                        .collect(joining(" and "));
    }
}
