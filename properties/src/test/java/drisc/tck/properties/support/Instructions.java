package drisc.tck.properties.support;

import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;

/** Short ways to write an instruction. */
public final class Instructions {
    private Instructions() {}

    public static Instruction op(Opcode opcode, int... operands) {
        return Instruction.of(opcode, operands);
    }

    public static Instruction withDi(Instruction instruction) {
        return instruction.withFlags(true, instruction.ei());
    }

    public static Instruction withEi(Instruction instruction) {
        return instruction.withFlags(instruction.di(), true);
    }
}
