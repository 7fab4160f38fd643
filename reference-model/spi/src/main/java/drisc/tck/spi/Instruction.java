package drisc.tck.spi;

/**
 * A decoded instruction. Fields that its opcode does not use are zero.
 *
 * @param k the constant, or the distance from this instruction to its label
 */
public record Instruction(Opcode op, int a, int b, int c, int d, int k, boolean di, boolean ei) {

    /** An instruction without flags, from its operands in the order written. */
    public static Instruction of(Opcode op, int... operands) {
        if (operands.length != op.operands().length()) {
            throw new IllegalArgumentException(op + " takes " + op.operands().length() + " operands");
        }
        int[] registers = new int[4];
        int k = 0;
        for (int i = 0; i < operands.length; i++) {
            char field = op.operands().charAt(i);
            if (field >= 'a') {
                registers[field - 'a'] = Registers.checkNumber(operands[i]);
            } else {
                k = operands[i];
            }
        }
        if (!op.holds(k)) {
            throw new IllegalArgumentException(k + " does not fit in " + op.constantBits() + " bits");
        }
        return new Instruction(op, registers[0], registers[1], registers[2], registers[3], k, false, false);
    }

    public Instruction withFlags(boolean di, boolean ei) {
        return new Instruction(op, a, b, c, d, k, di, ei);
    }

    /** The operand that a character of {@link Opcode#operands()} stands for. */
    public int operand(char field) {
        return switch (field) {
            case 'a' -> a;
            case 'b' -> b;
            case 'c' -> c;
            case 'd' -> d;
            default -> k;
        };
    }

    /** This instruction as a word of memory. */
    public int word() {
        int word = op.number() << 26;
        for (int i = 0; i < op.registers().length(); i++) {
            word |= operand(op.registers().charAt(i)) << (20 - 6 * i);
        }
        int constant = k & ((1 << op.constantBits()) - 1);
        return word | (constant << 2) | (di ? 2 : 0) | (ei ? 1 : 0);
    }
}
