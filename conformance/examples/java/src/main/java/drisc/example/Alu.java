package drisc.example;

import drisc.tck.spi.Cause;
import drisc.tck.spi.Opcode;

/** Arithmetic and comparisons. Java's int wraps and divides just as the machine does. */
final class Alu {
    private Alu() {}

    static int compute(Opcode op, int a, int b) throws Trap {
        return switch (op) {
            case ADD, ADDI -> a + b;
            case SUB, SUBI -> a - b;
            case MUL, MULI -> a * b;
            case DIV, DIVI -> a / nonzero(b);
            case MOD, MODI -> a % nonzero(b);
            case AND, ANDI -> a & b;
            case OR, ORI -> a | b;
            default -> throw new IllegalArgumentException(op + " is not arithmetic");
        };
    }

    static boolean holds(Opcode op, int a, int b) {
        return switch (op) {
            case IF_EQ -> a == b;
            case IF_NE -> a != b;
            case IF_LT -> a < b;
            case IF_LE -> a <= b;
            case IF_GT -> a > b;
            case IF_GE -> a >= b;
            case IF_EQ0 -> a == 0;
            case IF_NE0 -> a != 0;
            case IF_LT0 -> a < 0;
            case IF_LE0 -> a <= 0;
            case IF_GT0 -> a > 0;
            case IF_GE0 -> a >= 0;
            default -> throw new IllegalArgumentException(op + " is not a conditional jump");
        };
    }

    private static int nonzero(int divisor) throws Trap {
        if (divisor == 0) {
            throw new Trap(Cause.ZERO_DIVISOR);
        }
        return divisor;
    }
}
