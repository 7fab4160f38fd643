package drisc.tck.generators;

import drisc.tck.spi.Opcode;

/** The specification's special cases and bounds. Generators steer by them, and the oracle names rules by them. */
public final class Arithmetic {
    private Arithmetic() {}

    /** The most steps that a transfer of this many words may take (DMA-5). */
    public static int transferBound(int words) {
        return 32 * (words + 2);
    }

    public static boolean divides(Opcode op) {
        return op == Opcode.DIV || op == Opcode.DIVI || op == Opcode.MOD || op == Opcode.MODI;
    }

    /** Whether the exact result, or the exact address, lies outside a signed word. */
    public static boolean overflows(Opcode op, long a, long b) {
        long exact =
                switch (op) {
                    case ADD, ADDI, LOAD, LOADI, STORE, STOREI -> a + b;
                    case SUB, SUBI -> a - b;
                    case MUL, MULI -> a * b;
                    case DIV, DIVI, MOD, MODI -> b == 0 ? 0 : a / b;
                    default -> 0;
                };
        return exact != (int) exact;
    }
}
