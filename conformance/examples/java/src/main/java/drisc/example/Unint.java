package drisc.example;

import drisc.tck.spi.Choices;

/** The interrupt arbiter: which unit is acknowledged. In a set of units, bit 2^i stands for unit i. */
final class Unint {
    private final Choices choices;
    /** The unit that round-robin looks at first. */
    private int turn = 0;

    Unint(Choices choices) {
        this.choices = choices;
    }

    /** The units whose line and mask bit are both 1. */
    int candidates(int lines, int mask) {
        int unmasked = choices.maskOrder() == Choices.MaskOrder.MSB_FIRST ? Integer.reverse(mask) : mask;
        return lines & unmasked;
    }

    /** Picks one of the candidates; there must be at least one. */
    int select(int candidates) {
        return switch (choices.selection()) {
            case ANY, LOWEST_FIRST -> lowest(candidates);
            case ROUND_ROBIN -> {
                int fromTurn = candidates & (-1 << turn);
                yield lowest(fromTurn != 0 ? fromTurn : candidates);
            }
        };
    }

    void acknowledged(int unit) {
        turn = (unit + 1) % choices.geometry().ioModules();
    }

    private static int lowest(int units) {
        return Integer.numberOfTrailingZeros(units);
    }
}
