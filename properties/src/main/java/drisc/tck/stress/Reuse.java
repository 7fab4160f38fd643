package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Runs a fragment until a simulator may have cached or compiled it, and then again after each of many disturbances. Some of those
 * come from a routine, in the middle of a turn.
 */
final class Reuse {
    /** In steps. */
    private static final int WARMING_OF_LONG_CODE = 750;

    private final Stage stage;
    private final LiveProgram live;
    private final SeededRandom random;
    private final Fragment fragment;
    private final Disturbances disturbances;

    /** Where the fragment was interrupted, while the program is in that routine. */
    private OptionalInt suspended = OptionalInt.empty();

    private boolean faulted;

    Reuse(Stage stage, Fragment fragment) {
        this.stage = stage;
        this.live = stage.live;
        this.random = stage.random;
        this.fragment = fragment;
        live.wayBack = Optional.of(Instruction.of(Opcode.GOTO_R, stage.operands.link));
        this.disturbances = new Disturbances(stage, fragment);
    }

    static void afterWarming(Stage stage, int ordinal) {
        new Reuse(stage, Fragment.any(stage, ordinal)).afterWarming(stage.size());
    }

    /** A request meets the instruction at each power of two, and then some are overwritten. */
    static void ofLongCode(Stage stage) {
        Reuse reuse = new Reuse(stage, Fragment.straight(stage));
        stage.live.quiet = true;
        if (stage.size() < 200) {
            reuse.run(WARMING_OF_LONG_CODE / stage.size(), false);
        }
        for (int place = Integer.highestOneBit(stage.size()); place > Math.min(stage.size() / 3, 1000); place /= 2) {
            List<Instruction> start = reuse.fragment.prepare(1);
            stage.routines.request(place);
            stage.live.run(start, stage.size());
            stage.random.repeat(2, 4, () -> reuse.disturbances.change(stage.random.between(0, stage.size() - 1)));
        }
        reuse.run(1, false);
    }

    private void afterWarming(int turns) {
        warm(turns);
        int requestOneIn = random.pick(1, 2, 6);
        for (int left = Math.min(40, 14 + turns / 8); left > 0; left--) {
            stage.beginAction();
            disturb(requestOneIn);
        }
        if (turns > 3 && !stage.transfers.any() && random.coin()) {
            // A narrow counter would end this loop, which otherwise outlasts the program.
            live.runLast(fragment.prepare(2 + (1 << random.pick(8, 16, 16, 24))), fragment.steps(2));
        }
    }

    void warm(int turns) {
        List<Integer> pointers = stage.operands.pointers;
        List<Integer> first = pointers.stream().map(live.machine::register).toList();
        stage.live.quiet |= turns > 3 && !random.oneIn(4);
        if (turns > 3 && live.setting.isAbout(Setting.Theme.INTERRUPTS) && random.oneIn(4)) {
            live.run(Opcode.DI);
        }
        run(turns, random.oneIn(3));
        if (fragment.sweeps() && turns > 3 && !random.oneIn(3)) {
            // The second sweep meets all that the first has left in a cache.
            disturbances.next();
            IntStream.range(0, first.size()).forEach(i -> stage.assignments.set(pointers.get(i), first.get(i)));
            run(turns, false);
        }
    }

    /** One disturbance and a short run. One in that many also meets a request. */
    void disturb(int requestOneIn) {
        stage.live.quiet = false;
        if (suspended.isEmpty() && !random.oneIn(4)) {
            stage.routines.listen();
        }
        int steps = disturbances.next();
        int more = (fragment.steps(1) > 12 ? 1 : random.pick(1, 1, 2, 3)) + steps / Math.max(1, fragment.steps(1));
        if (random.oneIn(requestOneIn) && live.setting.isAbout(Setting.Theme.INTERRUPTS)) {
            stage.routines.request(2 + random.between(0, fragment.steps(more)));
        }
        run(more, steps == 0 && random.oneIn(faulted || live.setting.theme == Setting.Theme.INTERRUPTS ? 2 : 5));
    }

    void overwrite(int place) {
        disturbances.change(place);
    }

    void finishTheTurn() {
        if (suspended.isPresent()) {
            run(1, false);
        }
    }

    /** Whether the last run raised an exception. */
    boolean faulted() {
        return faulted;
    }

    /** Those instructions start the fragment, which should then take about that many steps. */
    void run(List<Instruction> start, int steps) {
        int exceptions = live.exceptions;
        disturbances.watch(() -> live.run(start, steps));
        faulted = live.exceptions > exceptions;
    }

    /** If it is to be {@code stopped}, the program takes over in the last of those turns, or at the first exception. */
    private void run(int turns, boolean stopped) {
        Routines routines = stage.routines;
        boolean atAFault = stopped && faulted;
        boolean diverts = atAFault || (stopped && routines.canInterrupt());
        if (diverts) {
            routines.unmask();
            stage.transfers.getInStep();
            live.quiet = true;
        }
        int routine = diverts ? routines.divert(atAFault) : 0;
        List<Instruction> start = new ArrayList<>(
                suspended.isPresent()
                        ? resume(suspended.getAsInt())
                        : fragment.prepare(turns + (diverts ? random.between(0, 2) : 0)));
        if (diverts || suspended.isPresent()) {
            start.set(0, start.get(0).withFlags(false, true));
        }
        if (diverts && !atAFault) {
            routines.request(1 + fragment.steps(turns - 1) + random.between(0, fragment.steps(1)));
        }
        run(start, (turns > 9 ? 2 : 4) * fragment.steps(turns + 3) + 4 * turns);
        suspended = diverts && live.here() == routine ? OptionalInt.of(live.interruptedAt) : OptionalInt.empty();
        if (diverts) {
            live.run(Instruction.of(
                            Opcode.MOVE,
                            random.between(61, 63),
                            suspended.isPresent() && random.oneIn(3) ? stage.operands.variable() : 0)
                    .withFlags(true, false));
        }
        routines.restore();
        live.moveToOpenGround();
    }

    private List<Instruction> resume(int address) {
        if (live.machine.enabled()) {
            live.run(Opcode.DI);
        }
        if (live.machine.register(63) != address || random.oneIn(4)) {
            stage.assignments.assign(63, address);
        }
        if (random.oneIn(3) || live.machine.register(stage.operands.counter) > 8) {
            stage.assignments.assign(stage.operands.counter, random.between(1, 3));
        }
        return List.of(Instruction.of(Opcode.GOTO_R, 63));
    }
}
