package drisc.tck.stress;

import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.List;

/** Long runs in which something happens just in the steps where a simulator may end a slice of its work, or a lap of its timer. */
final class RoundSteps {
    enum Event {
        REQUEST,
        REQUEST_A_STEP_LATER,
        ENABLING,
        DISABLING,
        EXCEPTION,
        END
    }

    /** The step of the first event. The second is in the step that the program's size gives. */
    private static final int EARLY = 1024;

    private RoundSteps() {}

    static void run(Stage stage, Event event) {
        LiveProgram live = stage.live;
        live.quiet = true;
        switch (event) {
            case REQUEST, REQUEST_A_STEP_LATER -> {
                int lag = event == Event.REQUEST ? 0 : 1;
                List.of(EARLY, stage.size())
                        .forEach(step -> stage.routines.request(step + lag - live.machine.steps() - 1));
                idleUntil(stage, stage.size() + 8);
            }
            case END -> idleUntil(stage, stage.size());
            default -> List.of(EARLY, stage.size()).forEach(step -> at(stage, step, event));
        }
    }

    /** A request is there to show what the step has left of the enable bit. */
    private static void at(Stage stage, int step, Event event) {
        LiveProgram live = stage.live;
        live.run(event == Event.ENABLING ? Opcode.DI : Opcode.EI);
        idleUntil(stage, step);
        stage.routines.request(event == Event.ENABLING ? 0 : 1);
        live.run(
                event == Event.EXCEPTION && live.setting.has(Feature.EXCEPTIONS)
                        ? Instruction.of(Opcode.DIVI, 0, 0, 0)
                        : Instruction.of(Opcode.NOP).withFlags(event == Event.DISABLING, event == Event.ENABLING));
        live.run(Opcode.NOP);
        stage.routines.drain();
    }

    /** The next instruction then runs in that step. */
    private static void idleUntil(Stage stage, int step) {
        stage.assignments.repeat((step - stage.live.machine.steps() - 4) / 2, 0, turns -> List.of());
        stage.until(step - 1, () -> stage.live.run(Opcode.NOP));
    }
}
