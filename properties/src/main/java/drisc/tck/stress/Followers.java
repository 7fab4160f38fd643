package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.List;
import java.util.stream.Stream;

/** Instructions that a simulator may fuse with the one before them. */
final class Followers {
    static final List<Opcode> OPCODES = Stream.of(
                    Snippets.ARITHMETIC,
                    List.of(
                            Opcode.ADD,
                            Opcode.SUB,
                            Opcode.MUL,
                            Opcode.DIV,
                            Opcode.MOD,
                            Opcode.INC,
                            Opcode.DEC,
                            Opcode.INC,
                            Opcode.DEC,
                            Opcode.MOVE,
                            Opcode.CLEAR))
            .flatMap(List::stream)
            .toList();

    /** Instructions that one unit of a processor could do together. */
    private static final List<List<Opcode>> KIN = List.of(
            List.of(Opcode.DIV, Opcode.MOD, Opcode.MUL),
            List.of(Opcode.DIVI, Opcode.MODI, Opcode.MULI),
            List.of(Opcode.ADD, Opcode.SUB, Opcode.IF_LT, Opcode.IF_GE, Opcode.IF_GT, Opcode.IF_LE, Opcode.IF_EQ),
            List.of(Opcode.ADDI, Opcode.SUBI, Opcode.INC, Opcode.DEC, Opcode.IF_LT0, Opcode.IF_GT0, Opcode.IF_NE0),
            List.of(Opcode.IF_LT, Opcode.IF_GE, Opcode.IF_GT, Opcode.IF_LE, Opcode.IF_EQ, Opcode.IF_NE),
            List.of(Opcode.IF_LT0, Opcode.IF_GE0, Opcode.IF_LE0, Opcode.IF_EQ0, Opcode.INC, Opcode.DIVI, Opcode.MODI),
            List.of(Opcode.SUB, Opcode.ADD, Opcode.IF_LT0, Opcode.IF_GE0, Opcode.IF_LT0, Opcode.IF_GT0),
            List.of(Opcode.MULI, Opcode.ANDI, Opcode.ORI, Opcode.ADDI));

    private Followers() {}

    /** On the same two registers; or, if the last had one, mostly on its result. A jump skips the word after it. */
    static Instruction kin(Stage stage, Instruction last, int x, int y, int result, int spare) {
        SeededRandom random = stage.random;
        List<List<Opcode>> families =
                KIN.stream().filter(family -> family.contains(last.op())).toList();
        Opcode op = random.pickFrom(families.isEmpty() ? OPCODES : random.pickFrom(families));
        int k = Snippets.CONDITIONALS.contains(op)
                ? 2
                : random.coin() && last.k() != 0 ? last.k() : Values.constant(random);
        int first = op.registers().contains("b") || random.oneIn(4) ? x : result;
        return Phrases.instruction(
                op, first, y, k, random.coin() || op.operands().equals("c") ? result : spare);
    }

    /** An instruction on the same operands as the last, or on its result. A jump skips the word after it. */
    static Instruction any(Stage stage, int x, int y, int result, int spare) {
        SeededRandom random = stage.random;
        int other = random.pick(y, spare);
        List<Integer> from = random.pick(
                List.of(x, y),
                List.of(x, y),
                List.of(y, x),
                List.of(result, other),
                List.of(result, other),
                List.of(result, other),
                List.of(other, result),
                List.of(result, result));
        Opcode op = random.pickFrom(random.oneIn(3) ? Snippets.CONDITIONALS : OPCODES);
        boolean jumps = Snippets.CONDITIONALS.contains(op);
        return Phrases.instruction(
                op,
                from.get(0),
                from.get(1),
                jumps ? 2 : Values.constant(random),
                !random.oneIn(3) || op.operands().equals("c") ? result : spare);
    }

    /** What compiled code does with that instruction's result: it tests a sum's sign, or reduces a product. */
    static Instruction consumer(Stage stage, Instruction last, int y) {
        SeededRandom random = stage.random;
        Opcode op =
                switch (last.op()) {
                    case MUL -> random.pick(Opcode.MOD, Opcode.DIV, Opcode.ADD);
                    case MULI -> random.pick(Opcode.MODI, Opcode.DIVI, Opcode.ADDI);
                    case LOADI -> random.pick(Opcode.DIV, Opcode.MOD, Opcode.ADD, Opcode.IF_EQ0);
                    case INC, DEC -> random.pickFrom(Snippets.CONDITIONALS);
                    default ->
                        random.pick(
                                Opcode.IF_LT0, Opcode.IF_GE0, Opcode.IF_LT0, Opcode.IF_GT0, Opcode.IF_EQ0, Opcode.MODI);
                };
        boolean second = last.op() == Opcode.LOADI && op != Opcode.IF_EQ0;
        int k = Snippets.CONDITIONALS.contains(op) ? 2 : last.k() == 0 ? 1001 : last.k();
        return Phrases.instruction(op, second ? y : last.c(), second ? last.c() : y, k, last.c());
    }
}
