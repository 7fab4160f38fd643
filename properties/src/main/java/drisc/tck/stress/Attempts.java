package drisc.tck.stress;

import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Writes a stress program. One that gets stuck is written again, the same as far as the action that it got stuck in. */
final class Attempts {
    private static final int MOST_RETRIES = 4;
    private static final int USUALLY_SPARE = 40;

    private Attempts() {}

    /** {@code settings} gives the same one each time. If the last attempt gets stuck too, what has run is a scenario all the same. */
    static MachineScenario program(Supplier<Setting> settings, Consumer<Stage> writer) {
        List<Integer> deadEnds = new ArrayList<>();
        while (true) {
            Stage stage = new Stage(settings.get(), deadEnds);
            if (runsItsCourse(stage, writer) || stage.action() == 0 || deadEnds.size() == MOST_RETRIES) {
                if (stage.random.oneIn(4)) {
                    stage.live.planFarAhead();
                }
                return stage.live.scenario(spareSteps(stage));
            }
            // An action that fails twice was probably doomed by the one before it.
            deadEnds.add(Math.max(1, stage.action() - Collections.frequency(deadEnds, stage.action())));
        }
    }

    private static boolean runsItsCourse(Stage stage, Consumer<Stage> writer) {
        try {
            stage.routines.listen();
            writer.accept(stage);
            stage.live.runLast(List.of(Instruction.of(Opcode.END)), 0);
            return true;
        } catch (LiveProgram.Over over) {
            return !stage.live.isStuck();
        }
    }

    /** The steps that a simulator gets beyond the reference's. Without a disk it needs none, and some programs end in their last step. */
    private static int spareSteps(Stage stage) {
        if (stage.transfers.any()) {
            return stage.transfers.patience().orElse(USUALLY_SPARE);
        }
        return stage.random.oneIn(4) ? 0 : USUALLY_SPARE;
    }
}
