package drisc.tck.stress;

import drisc.tck.spi.Feature;
import drisc.tck.spi.Opcode;
import drisc.tck.stress.Setting.Theme;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/**
 * One thing done so often that a narrow count of it comes round, or a cache of it is full. The program looks at its landmarks before
 * and after.
 *
 * @param wish if the count is exact, its size is a power of two, so that every narrower count comes round too
 * @param needs what a simulator must have to be sent it
 */
record Flood(Setting.Wish wish, Count count, Predicate<Setting> needs, BiConsumer<Stage, Landmarks> writer) {
    enum Count {
        /** No landmark is touched between the looks just before and just after, except by the flood itself. */
        EXACT,

        /** Some landmarks are also changed just before the flood, and the others just after it. */
        AT_LEAST
    }

    private static final int STEPS_AFTER = 50;

    Flood(Theme theme, int times, Count count, BiConsumer<Stage, Landmarks> writer) {
        this(new Setting.Wish(theme, times), count, setting -> true, writer);
    }

    Flood with(Setting.Extra extra) {
        return new Flood(wish.with(extra), count, needs, writer);
    }

    Flood needing(Feature feature) {
        return new Flood(wish, count, setting -> setting.has(feature), writer);
    }

    Flood needing(Opcode op) {
        return new Flood(wish, count, setting -> setting.has(op), writer);
    }

    /** If it {@code holdsBack}, a request waits all through a flood that is about something else. */
    void run(Stage stage, boolean holdsBack) {
        if (stage.live.setting.theme != wish.theme() || !needs.test(stage.live.setting)) {
            return;
        }
        stage.live.quiet = true;
        Landmarks landmarks = new Landmarks(stage);
        landmarks.look();
        landmarks.change(0);
        if (count == Count.EXACT) {
            landmarks.look();
        }
        if (holdsBack && wish.theme() != Theme.INTERRUPTS && stage.routines.canInterrupt()) {
            stage.live.run(Opcode.DI);
            stage.routines.request(0);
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
