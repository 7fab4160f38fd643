package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import java.util.ArrayList;
import java.util.List;

/** The registers from which {@link Site}s take their operands. No two sites share one. */
final class SiteOperands {
    private final LiveProgram live;
    private final SeededRandom random;
    private final Assignments assignments;

    /** Those that interrupts and exceptions write, which a simulator may overlook. */
    private final List<Integer> linkage = new ArrayList<>(List.of(61, 62, 63));

    SiteOperands(LiveProgram live, Assignments assignments) {
        this.live = live;
        this.random = live.setting.random;
        this.assignments = assignments;
    }

    int take() {
        return linkage.isEmpty() || !random.oneIn(live.setting.theme == Setting.Theme.INTERRUPTS ? 3 : 12)
                ? live.given(0)
                : linkage.remove(random.between(0, linkage.size() - 1));
    }

    /** Gives a register that nothing has used its first value. */
    void start(int register, int value) {
        if (register > LiveProgram.LAST_GENERAL) {
            assignments.set(register, value);
        } else if (register > 0) {
            live.give(register, value);
        }
    }

    /** A register that interrupts write is mostly left to them. */
    void change(int register, int value) {
        if (register > LiveProgram.LAST_GENERAL && !random.oneIn(4)) {
            return;
        }
        if (random.coin()) {
            assignments.move(register, value);
        } else {
            assignments.assign(register, value);
        }
    }
}
