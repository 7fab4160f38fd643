package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Feature;

/** Keeps blank words ready wherever a {@link Tangle} may go next: after IC, at a jump's target, and at both routines' addresses. */
final class Ground {
    /** Those that each table lays out. */
    private static final int WORDS = 2000;

    /** Between two places where code may start. */
    private static final int GAP = 20;

    private final Stage stage;
    private final LiveProgram live;
    private final SeededRandom random;
    private final int first;
    private final int edgeOneIn;
    private int lastStart;
    private int routine;

    /** The program moves there. */
    Ground(Stage stage) {
        this.stage = stage;
        this.live = stage.live;
        this.random = stage.random;
        this.first = live.pages.ground(WORDS) + random.pick(0, -9, -30);
        this.edgeOneIn = random.pick(2, 4, 1000, 1000);
        this.lastStart = first;
        live.pages.overlay(live.machine.table(), first, WORDS);
        live.jumpTo(first);
    }

    /** Even if it {@code mayLink}, it often leaves a routine's address as it is, so that more can happen between two interrupts than setting it. */
    void clearTheWay(boolean mayLink) {
        if (!isBlank(live.here() + 1, 8)) {
            live.jumpTo(newStart());
        }
        if (mayLink && random.coin()) {
            if (stage.routines.canInterrupt() && !canBeInterrupted()) {
                routine = newStart();
                stage.routines.link(routine);
            }
            if (live.setting.has(Feature.EXCEPTIONS) && !canFault()) {
                stage.assignments.assign(59, newStart());
            }
        }
    }

    boolean canBeInterrupted() {
        return isOpen(routine);
    }

    boolean canFault() {
        return live.setting.has(Feature.EXCEPTIONS) && isOpen(live.machine.register(59));
    }

    boolean isOpen(int address) {
        return Integer.compareUnsigned(address, Pages.PLAIN) > 0 && address != live.here() && isBlank(address, 5);
    }

    private boolean isBlank(int address, int words) {
        int blank = 0;
        while (blank < words && live.words.hasRoomForCode(address + blank)) {
            blank++;
        }
        return blank == words;
    }

    /** Often just before a page's end. */
    int newStart() {
        if (random.oneIn(edgeOneIn)) {
            int border = live.pages.ground(GAP);
            live.pages.prepareForCode(border - 1);
            live.pages.prepareForCode(border);
            return border - random.between(1, 3);
        }
        lastStart += GAP;
        if (lastStart - first > WORDS - GAP) {
            throw new LiveProgram.Over();
        }
        return lastStart;
    }

    /** A table under which the ground is blank again, and that word may lie elsewhere. */
    int newTable(int word) {
        int table = live.setting.hardware.anyTable();
        live.pages.overlay(table, first, WORDS);
        return random.coin() ? live.pages.forkAs(table, word) : live.pages.forkAs(table);
    }
}
