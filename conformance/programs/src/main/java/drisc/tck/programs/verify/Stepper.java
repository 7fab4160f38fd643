package drisc.tck.programs.verify;

import static java.util.Objects.requireNonNull;

import drisc.tck.assembler.Program;
import drisc.tck.assembler.Program.Timing;
import drisc.tck.assembler.ScenarioDraft;
import drisc.tck.machine.DiskUnit;
import drisc.tck.machine.IoUnit;
import drisc.tck.machine.Machine;
import drisc.tck.machine.QueueUnit;
import drisc.tck.machine.Schedule;
import drisc.tck.programs.Deadlines;
import drisc.tck.programs.GivenSchedule;
import drisc.tck.programs.Watch;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Request;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Takes a state one step on, in every way that is open.
 *
 * <p>With free DMA, words move only after an instruction, and at the bound. That loses nothing: a word that moves before an
 * instruction might as well have moved after the one before, whose interrupt test does not look at it. Only a PCB could tell the
 * two apart, and the specification keeps it away from DMA.
 */
final class Stepper implements Schedule {
    private static final long COST_OF_A_CHOICE = 1L << 40;

    enum Fate {
        GOES_ON,
        HOLDS,
        FAILS,
        /** It is judged when code and data are kept apart. */
        STORES_OVER_CODE
    }

    /** Where the disks can stand after an instruction, and the words and signals that take them there. */
    private record Advance(State state, List<Timing> timings) {}

    final Watch watch;
    boolean metASelection;

    /** The units that some schedule has acknowledged. */
    int served;

    private final Program program;
    private final boolean freeDma;
    private final int limit;
    private final Machine machine;
    private final Deadlines deadlines;
    private final Odometer odometer = new Odometer();
    private final List<Advance> advances = new ArrayList<>();

    /** The choices made before the instruction, which decide what it does and so what the disks can do after it. */
    private final List<Integer> before = new ArrayList<>();

    /** The choices for which the advances were listed; null until they are, in each step. */
    private @Nullable List<Integer> advancesFor;

    private long cost;
    private @Nullable Decision decisions;

    Stepper(Program program, boolean codeApart, boolean freeDma, int limit) {
        MachineScenario scenario = withoutEvents(program);
        this.program = program;
        this.freeDma = freeDma;
        this.limit = limit;
        this.watch = new Watch(program, codeApart, this::machine);
        this.machine = new Machine(scenario, this, watch, codeApart);
        this.deadlines = new Deadlines(scenario);
    }

    private Machine machine() {
        return machine;
    }

    /** Each unit that will speak is listed, so that the machine has it. */
    private static MachineScenario withoutEvents(Program program) {
        MachineScenario s = (MachineScenario) program.file().scenario();
        Map<Integer, Unit> units = new TreeMap<>();
        program.events()
                .forEach(event -> units.put(
                        event.unit(),
                        new Unit.Memory(event.unit(), s.choices().geometry().defaultCapacity())));
        s.units()
                .forEach(unit -> units.put(
                        unit.id(),
                        unit instanceof Unit.Queue q
                                ? new Unit.Queue(q.id(), q.capacity(), q.event(), q.depth(), List.of())
                                : unit));
        return ScenarioDraft.edited(s, draft -> {
            draft.units.clear();
            draft.units.addAll(units.values());
            draft.requests.clear();
        });
    }

    /** Call it before any step. */
    Branch first() {
        BitSet all = new BitSet();
        all.set(0, program.events().size());
        return new Branch(state(all), 0, null);
    }

    /** {@code each} says whether to go on to the next way. */
    void successors(Branch from, BiPredicate<Branch, Fate> each) {
        advancesFor = null;
        boolean more;
        do {
            begin(from);
            BitSet pending = (BitSet) from.state().pending.clone();
            Fate fate = step(pending);
            more = each.test(
                    new Branch(
                            fate == Fate.GOES_ON ? state(pending) : from.state(),
                            cost,
                            fate == Fate.FAILS ? closed(pending) : decisions),
                    fate);
        } while (more && odometer.advance());
        odometer.clear();
    }

    /** Runs on in the plainest way, which costs nothing more; present if that fails. */
    Optional<Branch> plainFailure(Branch from) {
        begin(from);
        BitSet pending = (BitSet) from.state().pending.clone();
        Fate fate = Fate.GOES_ON;
        while (fate == Fate.GOES_ON) {
            advancesFor = null;
            fate = step(pending);
            odometer.clear();
        }
        return fate == Fate.FAILS ? Optional.of(new Branch(from.state(), cost, closed(pending))) : Optional.empty();
    }

    private void begin(Branch from) {
        machine.load(from.state().machine);
        deadlines.load(from.state().deadlines);
        cost = from.cost();
        decisions = from.decisions();
    }

    private State state(BitSet pending) {
        return new State(
                machine.save(),
                deadlines.save(machine.bus().disks(), machine.bus().lines()),
                pending);
    }

    private Fate step(BitSet pending) {
        before.clear();
        int step = machine.steps() + 1;
        for (int i = pending.nextSetBit(0); i >= 0; i = pending.nextSetBit(i + 1)) {
            Program.Event event = program.events().get(i);
            if (event.first() <= step && chooseBefore(step < event.last() ? 2 : 1) == 0) {
                pending.clear(i);
                deliver(event, step);
                decisions = step > event.first() ? new Decision(decisions, step, new Decision.Late(i)) : decisions;
            } else if (event.first() <= step) {
                cost++;
            }
        }
        try {
            machine.step();
        } catch (Watch.Stop stop) {
            return stop.overCode ? Fate.STORES_OVER_CODE : Fate.FAILS;
        }
        if (machine.ended()) {
            return Watch.unmet(program, machine).isEmpty() ? Fate.HOLDS : Fate.FAILS;
        }
        return step >= limit ? Fate.FAILS : Fate.GOES_ON;
    }

    /** An event that has been put off to the run's end comes just after it. */
    private @Nullable Decision closed(BitSet pending) {
        Decision all = decisions;
        for (int i = pending.nextSetBit(0); i >= 0; i = pending.nextSetBit(i + 1)) {
            all = program.events().get(i).first() <= machine.steps()
                    ? new Decision(all, machine.steps() + 1, new Decision.Late(i))
                    : all;
        }
        return all;
    }

    private int chooseBefore(int options) {
        int choice = odometer.choose(options);
        before.add(choice);
        return choice;
    }

    private void deliver(Program.Event event, int step) {
        IoUnit unit = requireNonNull(machine.bus().unit(event.unit()));
        if (unit instanceof QueueUnit queue) {
            event.words().forEach(word -> queue.plan(new Unit.Arrival(step, word)));
        } else {
            // It is due already, and when it came makes no further difference.
            unit.plan(new Request(
                    1,
                    event.unit(),
                    event.words().get(0),
                    event.words().get(1),
                    event.words().get(2)));
        }
    }

    private void settle(Timing timing) {
        cost += COST_OF_A_CHOICE;
        decisions = new Decision(decisions, machine.steps(), new Decision.Settled(timing));
    }

    @Override
    public int acknowledge(int allowed) {
        int left = allowed;
        int choice = odometer.choose(Integer.bitCount(allowed));
        metASelection |= Integer.bitCount(allowed) > 1;
        for (int i = 0; i < choice; i++) {
            left &= left - 1;
        }
        if (choice > 0) {
            settle(new Timing(Timing.Kind.PICK, machine.steps(), Integer.numberOfTrailingZeros(left), 0, false));
        }
        served |= allowed;
        return Integer.lowestOneBit(left);
    }

    @Override
    public void driveDisks(List<DiskUnit> disks, boolean afterInstruction) {
        if (!freeDma) {
            Schedule.STEADY.driveDisks(disks, afterInstruction);
            return;
        }
        deadlines.enforce(disks, machine.steps(), afterInstruction);
        if (!afterInstruction) {
            for (DiskUnit disk : disks) {
                if (canSignal(disk) && chooseBefore(2) == 1) {
                    disk.signalIfDone();
                    settle(new Timing(Timing.Kind.SIGNAL, machine.steps(), disk.id(), 0, false));
                }
            }
        } else if (disks.stream().anyMatch(this::canAdvance)) {
            if (!before.equals(advancesFor)) {
                listAdvances(disks);
            }
            Advance chosen = advances.get(odometer.choose(advances.size()));
            machine.load(chosen.state().machine);
            chosen.timings().forEach(this::settle);
        }
    }

    private boolean canAdvance(DiskUnit disk) {
        return disk.wordsLeft() > 0 || canSignal(disk);
    }

    private boolean canSignal(DiskUnit disk) {
        return disk.busy() && disk.wordsLeft() == 0 && (machine.bus().lines() >>> disk.id() & 1) == 0;
    }

    /** Every order of any words of any disks, and their signals. Orders that come to the same are kept once. */
    private void listAdvances(List<DiskUnit> disks) {
        advancesFor = List.copyOf(before);
        advances.clear();
        advances.add(new Advance(state(new BitSet()), List.of()));
        Set<State> seen = new HashSet<>();
        for (int i = 0; i < advances.size(); i++) {
            Advance from = advances.get(i);
            for (DiskUnit disk : disks) {
                machine.load(from.state().machine);
                if (canAdvance(disk)) {
                    int words = Math.min(1, disk.wordsLeft());
                    Timing next = new Timing(
                            words > 0 ? Timing.Kind.MOVE : Timing.Kind.SIGNAL, machine.steps(), disk.id(), words, true);
                    GivenSchedule.follow(next, disk);
                    State reached = state(new BitSet());
                    if (seen.add(reached)) {
                        advances.add(new Advance(reached, joined(from.timings(), next)));
                    }
                }
            }
        }
    }

    /** A disk's words in a row are one line. */
    private static List<Timing> joined(List<Timing> earlier, Timing next) {
        List<Timing> all = new ArrayList<>(earlier);
        Timing last = all.isEmpty() ? null : all.get(all.size() - 1);
        if (last != null && last.kind() == next.kind() && last.unit() == next.unit()) {
            all.set(all.size() - 1, new Timing(next.kind(), next.step(), next.unit(), last.words() + 1, true));
        } else {
            all.add(next);
        }
        return all;
    }
}
