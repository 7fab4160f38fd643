package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Runs a {@link Loop} again and again. The program can take over in the middle of a turn, and the next run then goes on from there. */
final class Runner {
    /** The turns that are left when a run is stopped, so that a change can show in them. */
    static final int SPARE_TURNS = 3;

    /** The addresses that the runs have loaded from and stored to. */
    final List<Integer> addresses = new ArrayList<>();

    private final Stage stage;
    private final LiveProgram live;
    private final SeededRandom random;
    private final Loop loop;

    /** Where the last run was stopped, if it was. */
    private OptionalInt suspended = OptionalInt.empty();

    /** Whether stopping the last run has left interrupts disabled. */
    private boolean disabled;

    private boolean faulted;
    private int entry;
    private int exit;

    Runner(Stage stage, Loop loop) {
        this.stage = stage;
        this.live = stage.live;
        this.random = stage.random;
        this.loop = loop;
        live.wayBack = Optional.of(Instruction.of(Opcode.GOTO_R, stage.operands.link));
    }

    boolean isStopped() {
        return suspended.isPresent();
    }

    /** The place in the loop's code at which a stopped run will go on, if it is in there. */
    OptionalInt stoppedAt() {
        return suspended.stream()
                .filter(this::isInside)
                .map(address -> address - entry)
                .findFirst();
    }

    private boolean isInside(int address) {
        return Integer.compareUnsigned(address - entry, loop.code.size()) < 0;
    }

    void run(int turns) {
        loop.closing.setTurns(turns);
        finish();
    }

    /** Runs the turns that are left, unless the loop jumps out before. */
    void finish() {
        watch(start(0).withFlags(false, disabled));
        boolean jumpedOut = live.here() != exit && isInside(live.cameFrom) && isInside(live.cameFrom + 1);
        suspended = jumpedOut ? OptionalInt.of(live.cameFrom + 1) : OptionalInt.empty();
        disabled = false;
        live.moveToOpenGround();
    }

    /** An interrupt stops it in the turn after those. If the last run raised an exception, the next one stops it instead. */
    void runAndStop(int turns) {
        if (!faulted && !stage.routines.canInterrupt()) {
            run(turns);
            return;
        }
        loop.closing.setTurns(turns + SPARE_TURNS);
        if (faulted) {
            runToARoutine(true);
        } else {
            runToAnInterrupt(SPARE_TURNS, random.between(0, loop.code.size() - 2));
        }
    }

    /** An interrupt stops it as soon as one can. */
    void step() {
        runToAnInterrupt(Integer.MAX_VALUE, 0);
    }

    private void runToAnInterrupt(int turnsLeft, int place) {
        live.meanwhile(
                () -> {
                    boolean due = loop.closing.turnsLeft() <= turnsLeft
                            && isInside(live.here())
                            && live.here() - entry >= place;
                    if (due && stage.routines.isIdle()) {
                        int message = random.pick(0, Values.second(random), random.word());
                        stage.routines.request(0, message, Values.first(random, message));
                    }
                },
                () -> runToARoutine(false));
    }

    private void runToARoutine(boolean ofExceptions) {
        stage.routines.unmask();
        stage.transfers.getInStep();
        live.quiet = true;
        int routine = stage.routines.divert(ofExceptions);
        watch(start(0).withFlags(false, true));
        boolean stopped = live.here() == routine && live.interruptedAt != exit;
        suspended = stopped ? OptionalInt.of(live.interruptedAt) : OptionalInt.empty();
        disabled = true;
        live.run(Instruction.of(Opcode.MOVE, random.between(61, 63), random.coin() ? stage.operands.variable() : 0)
                .withFlags(true, false));
        stage.routines.restore();
        live.moveToOpenGround();
    }

    /** Runs the rest of one turn, from that place on. */
    void enterAt(int place) {
        suspended = OptionalInt.empty();
        loop.closing.setTurns(1);
        watch(start(place));
        live.moveToOpenGround();
    }

    /** With a count of turns that may outlast the program. */
    void runLast() {
        loop.closing.setOddTurns();
        live.runLast(List.of(start(0).withFlags(false, disabled)), random.between(0, loop.code.size()));
    }

    /** A short run gets more steps for each turn, as it may meet a request at every instruction. */
    private void watch(Instruction start) {
        int accesses = live.addresses.size();
        int exceptions = live.exceptions;
        int turns = Math.max(0, Math.min(loop.closing.turnsLeft(), stage.size() + SPARE_TURNS));
        live.run(List.of(start), (turns + 3) * (turns > 9 ? 2 * loop.code.size() + 8 : 6 * loop.code.size()));
        addresses.addAll(live.addresses.subList(accesses, live.addresses.size()));
        faulted = live.exceptions > exceptions;
    }

    /** The jump back to a stopped run, or else one into the loop. That is not always a call, which a simulator may take as a hint. */
    private Instruction start(int place) {
        if (suspended.isPresent()) {
            int back = suspended.getAsInt();
            return Instruction.of(
                    Opcode.GOTO_R, live.machine.register(63) == back ? 63 : stage.assignments.holding(back));
        }
        entry = loop.anyEntry();
        int target = stage.assignments.holding(entry + place);
        boolean calls = random.coin();
        if (!calls) {
            stage.assignments.move(stage.operands.link, live.here() + 2);
        }
        exit = live.here() + 1;
        return calls ? Instruction.of(Opcode.CALL, target, stage.operands.link) : Instruction.of(Opcode.GOTO_R, target);
    }
}
