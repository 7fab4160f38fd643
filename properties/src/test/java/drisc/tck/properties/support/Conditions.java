package drisc.tck.properties.support;

import drisc.tck.spi.Opcode;

/** When each conditional jump is taken. */
public final class Conditions {
    private Conditions() {}

    /** A jump that names one register ignores {@code y}. */
    public static boolean holds(Opcode jump, long x, long y) {
        return switch (jump) {
            case IF_EQ -> x == y;
            case IF_NE -> x != y;
            case IF_LT -> x < y;
            case IF_LE -> x <= y;
            case IF_GT -> x > y;
            case IF_GE -> x >= y;
            case IF_EQ0 -> x == 0;
            case IF_NE0 -> x != 0;
            case IF_LT0 -> x < 0;
            case IF_LE0 -> x <= 0;
            case IF_GT0 -> x > 0;
            case IF_GE0 -> x >= 0;
            default -> throw new IllegalArgumentException(jump + " has no condition");
        };
    }
}
