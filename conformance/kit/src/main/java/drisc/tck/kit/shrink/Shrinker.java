package drisc.tck.kit.shrink;

import drisc.tck.assembler.Assembler;
import drisc.tck.assembler.AssemblyException;
import drisc.tck.assembler.Printer;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Request;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.Unit;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Tries one small edit after another, and keeps each that leaves a valid, smaller scenario which still fails. */
public final class Shrinker {
    private static final int MOST_TRIALS = 1500;
    private static final int MOST_ATTEMPTS = 6000;

    private Shrinker() {}

    /** Instructions count most; then the length of the text, which is what a person must read. */
    public static long size(Scenario scenario) {
        return size(scenario, Printer.print(scenario));
    }

    private static long size(Scenario scenario, String text) {
        if (scenario instanceof MachineScenario machine) {
            return 1000L * machine.code().size()
                    + text.length()
                    + machine.steps()
                    + machine.requests().stream().mapToLong(Request::step).sum();
        }
        return (long) text.length() + (scenario instanceof ArbiterScenario arbiter ? arbiter.clocks() : 0);
    }

    public static Scenario shrink(Scenario failing, Predicate<Scenario> stillFails) {
        Scenario best = failing;
        long bestSize = size(best);
        int trials = 0;
        int attempts = 0;
        for (boolean progress = true; progress; ) {
            progress = false;
            List<Supplier<Scenario>> edits = edits(best);
            for (int i = 0; i < edits.size() && trials < MOST_TRIALS && attempts++ < MOST_ATTEMPTS; i++) {
                Scenario candidate = edits.get(i).get();
                String text = Printer.print(candidate);
                long size = size(candidate, text);
                if (size < bestSize && readsBack(candidate, text)) {
                    trials++;
                    if (stillFails.test(candidate)) {
                        best = candidate;
                        bestSize = size;
                        int before = edits.size();
                        edits = edits(best);
                        // The list has closed up, so the same place now holds an edit not yet tried.
                        i = Math.max(-1, i - Math.max(1, before - edits.size()));
                        progress = true;
                    }
                }
            }
        }
        return best;
    }

    /** The assembler judges what a valid scenario is; it only lets people leave a command unit's block out. */
    private static boolean readsBack(Scenario scenario, String text) {
        try {
            boolean emptyBlock = scenario instanceof MachineScenario machine
                    && machine.units().stream()
                            .anyMatch(unit -> unit instanceof Unit.Command command
                                    && command.device().isEmpty());
            return !emptyBlock && Assembler.assemble("", text).scenario().equals(scenario);
        } catch (AssemblyException invalid) {
            return false;
        }
    }

    private static List<Supplier<Scenario>> edits(Scenario scenario) {
        return scenario instanceof MachineScenario machine ? MachineEdits.of(machine) : PortEdits.of(scenario);
    }
}
