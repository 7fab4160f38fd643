package drisc.tck.machine;

import drisc.tck.spi.Cause;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import org.jspecify.annotations.Nullable;

/** From a word to an instruction, by the same {@link Opcode} table that encodes it. */
final class Decoder {
    private static final int REMEMBERED = 128;
    private static final Opcode[] OPCODES = Opcode.values();

    private record Decoded(int word, Instruction instruction) {}

    // Loops fetch the same words again and again. Each entry is checked against the word, so a store needs no care.
    private final @Nullable Decoded[] recent = new Decoded[REMEMBERED];

    Instruction decode(int address, int word) throws Trap {
        int slot = Math.floorMod(address, REMEMBERED);
        Decoded known = recent[slot];
        if (known == null || known.word() != word) {
            known = new Decoded(word, instruction(word));
            recent[slot] = known;
        }
        return known.instruction();
    }

    private static Instruction instruction(int word) throws Trap {
        Opcode op = opcode(word >>> 26);
        int[] operands = new int[op.operands().length()];
        for (int i = 0; i < operands.length; i++) {
            int field = op.registers().indexOf(op.operands().charAt(i));
            int bits = op.constantBits();
            operands[i] = field < 0 ? (word << (30 - bits)) >> (32 - bits) : (word >>> (20 - 6 * field)) & 63;
        }
        return Instruction.of(op, operands).withFlags((word & 2) != 0, (word & 1) != 0);
    }

    private static Opcode opcode(int number) throws Trap {
        for (Opcode op : OPCODES) {
            if (op.number() == number) {
                return op;
            }
        }
        throw new Trap(Cause.ILLEGAL_INSTRUCTION);
    }
}
