package drisc.tck.stress;

import drisc.tck.stress.Setting.Theme;
import java.util.function.BiConsumer;

/**
 * One thing done so often that a narrow count of it comes round, or a cache of it is full. The program looks at its landmarks before
 * and after.
 *
 * @param times a power of two, so that every narrower count comes round too
 */
record Flood(Theme theme, int times, Count count, BiConsumer<Stage, Landmarks> writer) {
    enum Count {
        /** Nothing else is done between the two looks. */
        EXACT,

        /** Some landmarks are also changed just before the flood, and the others just after it. */
        AT_LEAST
    }

    private static final int STEPS_AFTER = 50;

    void run(Stage stage) {
        if (stage.live.setting.theme != theme) {
            return;
        }
        stage.live.quiet = true;
        Landmarks landmarks = new Landmarks(stage);
        landmarks.look();
        if (count == Count.AT_LEAST) {
            landmarks.change(0);
        }
        writer.accept(stage, landmarks);
        if (count == Count.AT_LEAST) {
            landmarks.change(1);
        }
        landmarks.look();
        landmarks.change(0);
        landmarks.look();
        landmarks.switchTable();
        landmarks.look();
        stage.routines.request(1);
        stage.routines.listen();
        stage.live.quiet = false;
        Medley.run(stage, stage.live.machine.steps() + STEPS_AFTER);
    }
}
