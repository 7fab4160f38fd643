package drisc.example;

import drisc.tck.spi.Cause;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.Arrays;
import java.util.List;

/** Turns a word of memory into an instruction. */
final class Decoder {
    /** In the order of their numbers, from 1. */
    private static final List<Opcode> OPCODES =
            Arrays.stream("""
            ADD SUB MUL DIV MOD AND OR
            ADDI SUBI MULI DIVI MODI ANDI ORI
            LOAD STORE LOADI STOREI
            IF_EQ IF_NE IF_LT IF_LE IF_GT IF_GE
            IF_EQ0 IF_NE0 IF_LT0 IF_LE0 IF_GT0 IF_GE0
            GOTO GOTO_R CALL CLEAR INC DEC MOVE
            NOP END DI EI MASKINT WAITINT START_PROCESS
            """.split("\\s+")).map(Opcode::valueOf).toList();

    private Decoder() {}

    static Instruction decode(int word) throws Trap {
        int number = word >>> 26;
        if (number == 0 || number > OPCODES.size()) {
            throw new Trap(Cause.ILLEGAL_INSTRUCTION);
        }
        Opcode op = OPCODES.get(number - 1);
        int first = (word >>> 20) & 63;
        int second = (word >>> 14) & 63;
        int third = (word >>> 8) & 63;
        int fourth = (word >>> 2) & 63;
        boolean di = (word & 2) != 0;
        boolean ei = (word & 1) != 0;
        return switch (op) {
            case ADD, SUB, MUL, DIV, MOD, AND, OR, LOAD, STORE ->
                new Instruction(op, first, second, third, 0, 0, di, ei);
            case ADDI, SUBI, MULI, DIVI, MODI, ANDI, ORI, LOADI, STOREI ->
                new Instruction(op, first, 0, second, 0, constant(word, 12), di, ei);
            case IF_EQ, IF_NE, IF_LT, IF_LE, IF_GT, IF_GE ->
                new Instruction(op, first, second, 0, 0, constant(word, 12), di, ei);
            case IF_EQ0, IF_NE0, IF_LT0, IF_LE0, IF_GT0, IF_GE0 ->
                new Instruction(op, first, 0, 0, 0, constant(word, 18), di, ei);
            case GOTO -> new Instruction(op, 0, 0, 0, 0, constant(word, 24), di, ei);
            case GOTO_R, MASKINT -> new Instruction(op, first, 0, 0, 0, 0, di, ei);
            case CALL, MOVE -> new Instruction(op, first, 0, second, 0, 0, di, ei);
            case CLEAR, INC, DEC -> new Instruction(op, 0, 0, first, 0, 0, di, ei);
            case NOP, END, DI, EI -> new Instruction(op, 0, 0, 0, 0, 0, di, ei);
            case WAITINT -> new Instruction(op, first, second, third, fourth, 0, di, ei);
            case START_PROCESS -> new Instruction(op, first, second, 0, 0, 0, di, ei);
        };
    }

    /** Moves the field's top bit up to bit 31, so that the signed shift back extends its sign. */
    private static int constant(int word, int bits) {
        return (word << (30 - bits)) >> (32 - bits);
    }
}
