package drisc.tck.stress;

import drisc.tck.stress.Setting.Theme;
import java.util.function.BiConsumer;

/**
 * One thing done so often that a narrow count of it comes round, or a cache of it is full. The program looks at its landmarks before
 * and after.
 *
 * @param times a power of two, so that every narrower count comes round too
 * @param changesALandmark if so, nothing else is changed between the two looks, and the count is exact
 */
record Flood(Theme theme, int times, boolean changesALandmark, BiConsumer<Stage, Landmarks> writer) {
    private static final int STEPS_AFTER = 50;

    void run(Stage stage) {
        if (stage.live.setting.theme != theme) {
            return;
        }
        stage.live.quiet = true;
        Landmarks landmarks = new Landmarks(stage);
        landmarks.look();
        if (!changesALandmark) {
            landmarks.change(0);
        }
        writer.accept(stage, landmarks);
        if (!changesALandmark) {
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
