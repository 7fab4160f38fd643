package drisc.tck.cli;

import drisc.tck.assembler.ScenarioFile;
import drisc.tck.assembler.TableZero;
import drisc.tck.machine.Listener;
import drisc.tck.machine.Machine;
import drisc.tck.machine.Schedule;
import drisc.tck.spi.AccessKind;
import drisc.tck.spi.Cause;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** A program run on the reference, to its END, its step limit, or an exception that has no routine. */
final class ProgramRun implements Listener {
    private static final int EXCEPTION_ROUTINE = 59;

    enum Ending {
        END,
        LIMIT,
        EXCEPTION
    }

    record Unhandled(Cause cause, int address) {}

    /** Leaves a step half-way. */
    private static final class Stop extends RuntimeException {
        private static final long serialVersionUID = 1;

        Stop() {
            super(null, null, false, false);
        }
    }

    final Machine machine;
    final boolean codeApart;
    private final MachineScenario scenario;
    private final boolean watchesCode;
    private final Map<Integer, Integer> storedByLogical = new HashMap<>();
    private Optional<Unhandled> unhandled = Optional.empty();
    private boolean overwroteCode;

    private ProgramRun(ScenarioFile file, boolean codeApart) {
        this.scenario = (MachineScenario) file.scenario();
        this.codeApart = codeApart;
        this.watchesCode = !codeApart && !file.unified();
        this.machine = new Machine(scenario, Schedule.STEADY, this, codeApart);
    }

    /** A program that turns out to store over its code is run again, with the two apart. */
    static ProgramRun of(ScenarioFile file, int limit) {
        MachineScenario scenario = (MachineScenario) file.scenario();
        boolean overlaps = !file.unified()
                && !Collections.disjoint(
                        scenario.code().keySet(), scenario.memory().keySet());
        ProgramRun run = new ProgramRun(file, overlaps).run(limit);
        return run.overwroteCode ? new ProgramRun(file, true).run(limit) : run;
    }

    private ProgramRun run(int limit) {
        try {
            machine.run(limit);
            return this;
        } catch (Stop early) {
            return this;
        }
    }

    @Override
    public void accessed(int logical, MachineTrace.Access access) {
        if (access.kind() == AccessKind.WRITE) {
            int physical = machine.bus().mmu().physical(access.module(), access.offset());
            if (watchesCode && scenario.code().containsKey(physical)) {
                overwroteCode = true;
                throw new Stop();
            }
            if (!scenario.pages().isEmpty()) {
                storedByLogical.put(logical, physical);
            }
        }
    }

    @Override
    public void trapping(Cause cause, int address) {
        if (machine.register(EXCEPTION_ROUTINE) == 0) {
            unhandled = Optional.of(new Unhandled(cause, address));
            throw new Stop();
        }
    }

    Optional<Unhandled> unhandled() {
        return unhandled;
    }

    Ending ending() {
        return unhandled.isPresent() ? Ending.EXCEPTION : machine.ended() ? Ending.END : Ending.LIMIT;
    }

    /** The words that were given or written, by physical address. */
    SortedMap<Integer, Integer> physicalMemory() {
        SortedMap<Integer, Integer> words = new TreeMap<>(Integer::compareUnsigned);
        words.putAll(scenario.memory());
        words.putAll(machine.bus().memory().written());
        return words;
    }

    /** The same words, by the address that a store used, or else by the one that they have under table 0. */
    SortedMap<Integer, Integer> logicalMemory() {
        SortedMap<Integer, Integer> physical = physicalMemory();
        SortedMap<Integer, Integer> words = new TreeMap<>(Integer::compareUnsigned);
        TableZero table = new TableZero(scenario);
        Set<Integer> named = new HashSet<>(storedByLogical.values());
        physical.forEach((address, value) -> {
            if (!named.contains(address)) {
                table.logical(address).ifPresent(logical -> words.put(logical, value));
            }
        });
        storedByLogical.forEach((logical, address) ->
                Optional.ofNullable(physical.get(address)).ifPresent(value -> words.put(logical, value)));
        return words;
    }
}
