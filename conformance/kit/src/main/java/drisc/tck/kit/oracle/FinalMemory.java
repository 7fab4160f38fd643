package drisc.tck.kit.oracle;

import static drisc.tck.rules.Rule.DISK_WRITES;
import static drisc.tck.rules.Rule.FICTITIOUS_WORD;
import static drisc.tck.rules.Rule.ODD_COMMAND;

import drisc.tck.assembler.Printer;
import drisc.tck.machine.Bus;
import drisc.tck.machine.Machine;
import drisc.tck.machine.Mmu;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compares memory and the devices at the end of a run. */
final class FinalMemory {
    private final MachineScenario scenario;
    private final StepRules rules;
    private final Ledger ledger;
    private final Bus bus;
    private final int lastStep;

    FinalMemory(MachineScenario scenario, StepRules rules, Ledger ledger, Machine machine) {
        this.scenario = scenario;
        this.rules = rules;
        this.ledger = ledger;
        this.bus = machine.bus();
        this.lastStep = machine.steps();
    }

    void compare(MachineTrace trace, Set<Observation> shown) {
        if (shown.contains(Observation.DEVICES)) {
            bus.devices()
                    .forEach(
                            (unit, words) -> device(unit, words, trace.devices().get(unit)));
        }
        if (shown.contains(Observation.MEMORY)) {
            memory(trace.memory());
        }
    }

    private void memory(Map<Integer, Integer> observed) {
        Map<Integer, Integer> written = bus.memory().written();
        written.forEach((address, value) -> {
            Integer reported = observed.get(address);
            // A word may be left out if it has its first value, or is zero.
            boolean right = reported == null ? value == 0 || value == first(address) : reported.equals(value);
            if (right) {
                ledger.hits.addAll(writers(address));
            } else {
                diverge(address, value, reported == null ? "no change" : Printer.word(reported));
            }
        });
        observed.forEach((address, value) -> {
            // A simulator without the encoding may list anything for a word that holds an instruction.
            if (!written.containsKey(address)
                    && !scenario.code().containsKey(address)
                    && value != bus.memory().read(address)) {
                diverge(address, bus.memory().read(address), Printer.word(value));
            }
        });
    }

    private int first(int address) {
        Instruction instruction = scenario.code().get(address);
        return instruction != null ? instruction.word() : scenario.memory().getOrDefault(address, 0);
    }

    private List<Rule> writers(int address) {
        List<Rule> writers = new ArrayList<>(rules.units.history(bus.mmu().module(address)));
        writers.addAll(rules.provenance.ofWord(address));
        return writers;
    }

    private void diverge(int address, int expected, String observed) {
        Mmu mmu = bus.mmu();
        int module = mmu.module(address);
        List<Rule> suspects = writers(address);
        if (mmu.offset(address) == 0
                && scenario.units().stream().anyMatch(unit -> unit.id() == module && unit instanceof Unit.Command)) {
            suspects.add(0, FICTITIOUS_WORD);
        }
        if (rules.provenance.ofWord(address).isEmpty()) {
            suspects.addAll(rules.provenance.strayWriters());
        }
        String place = mmu.isIo(address)
                ? "word " + mmu.offset(address) + " of unit " + module
                : "M's word "
                        + Printer.word(address - scenario.choices().geometry().mainBase());
        ledger.diverge(
                lastStep,
                "at the end, " + place + " (physical " + Printer.hex(address) + ")",
                Printer.word(expected),
                observed,
                suspects);
    }

    private void device(int unit, List<Integer> expected, @Nullable List<Integer> observed) {
        List<Rule> suspects = new ArrayList<>(rules.units.history(unit));
        Unit configuration = scenario.units().stream()
                .filter(each -> each.id() == unit)
                .findFirst()
                .orElseThrow();
        List<Integer> first =
                configuration instanceof Unit.Command command ? command.device() : ((Unit.Disk) configuration).device();
        List<Integer> reported = observed == null ? first : observed;
        if (expected.equals(reported)) {
            ledger.hits.addAll(suspects);
            return;
        }
        suspects.add(configuration instanceof Unit.Command ? ODD_COMMAND : DISK_WRITES);
        int place = 0;
        while (place < expected.size()
                && place < reported.size()
                && expected.get(place).equals(reported.get(place))) {
            place++;
        }
        ledger.diverge(
                lastStep,
                "at the end, word " + place + " on unit " + unit + "'s device",
                wordAt(expected, place),
                wordAt(reported, place),
                suspects);
    }

    private static String wordAt(List<Integer> words, int place) {
        return place < words.size() ? Printer.word(words.get(place)) : "no such word";
    }
}
