package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.List;
import java.util.function.IntConsumer;

/** Runs a fragment once, and takes over between its instructions: after each one by an interrupt, or else at each exception. */
final class Storm {
    private static final int MOST_STOPS = 40;

    private Storm() {}

    /** {@code meanwhile} is given the place in the fragment of the instruction that the run goes on with. */
    static void run(Stage stage, Fragment fragment, boolean ofExceptions, IntConsumer meanwhile) {
        LiveProgram live = stage.live;
        SeededRandom random = stage.random;
        Routines routines = stage.routines;
        routines.unmask();
        stage.transfers.getInStep();
        int routine = routines.divert(ofExceptions);
        List<Instruction> start = fragment.prepare(random.pick(1, 1, 2));
        int entry = live.machine.register(start.get(0).a());
        int exit = live.here() + 1;
        Instruction onward = start.get(0);
        int longestGap = random.pick(0, 0, 3);
        for (int left = MOST_STOPS; ; left--) {
            if (!ofExceptions && left > 0) {
                int message = random.pick(0, Values.second(random), random.word());
                routines.request(random.between(0, longestGap), message, Values.first(random, message));
            }
            live.run(List.of(onward.withFlags(false, true)), 4 * fragment.steps(3));
            if (live.here() != routine) {
                break;
            } else if (left < -MOST_STOPS) {
                throw new LiveProgram.Over();
            }
            int back = live.interruptedAt;
            live.run(Opcode.DI);
            if (back - entry >= 0 && back - entry < fragment.code.size()) {
                meanwhile.accept(back - entry);
                back += ofExceptions && random.coin() ? 1 : 0;
            } else if (ofExceptions) {
                back = exit;
            }
            left = back == exit ? 0 : left;
            routine = routines.divertAgain(ofExceptions);
            onward = Instruction.of(
                    Opcode.GOTO_R, live.machine.register(63) == back ? 63 : stage.assignments.holding(back));
        }
        routines.restore();
        live.moveToOpenGround();
    }
}
