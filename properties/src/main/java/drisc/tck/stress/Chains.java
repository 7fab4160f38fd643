package drisc.tck.stress;

import drisc.tck.generators.Arithmetic;
import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.List;
import java.util.stream.Stream;

/** Two or three instructions that share their operands or pass a result on, as those that a simulator fuses do. */
final class Chains {
    private static final List<Opcode> OPCODES = Stream.of(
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
            List.of(Opcode.MULI, Opcode.ANDI, Opcode.ORI, Opcode.ADDI));

    private final Stage stage;
    private final SeededRandom random;
    private final LiveProgram live;
    private final int x;
    private final int y;
    private final List<Integer> others;

    private Chains(Stage stage) {
        this.stage = stage;
        this.random = stage.random;
        this.live = stage.live;
        this.x = live.given(0);
        this.y = live.given(0);
        this.others = stage.operands.variables;
    }

    /** Each call writes one chain. */
    static Runnable actions(Stage stage) {
        Chains chains = new Chains(stage);
        return () -> {
            if (stage.random.oneIn(8)) {
                chains.accesses();
            } else {
                chains.chain();
            }
        };
    }

    private void chain() {
        Opcode op = random.pickFrom(OPCODES);
        int b = op.constantBits() > 0 ? Values.constant(random) : Values.second(random);
        if (random.oneIn(12)) {
            growFromAConstant();
        } else {
            stage.assignments.set(x, Values.first(random, op, b));
        }
        int a = live.machine.register(x);
        if (op.registers().contains("b")) {
            stage.assignments.set(y, b);
        }
        if (random.oneIn(op.operands().equals("c") ? 2 : 6)) {
            run(Phrases.instruction(random.pickFrom(Snippets.CONDITIONALS), x, y, 2, 0));
        }
        int result = op.operands().equals("c") ? x : random.pick(others.get(0), others.get(0), others.get(0), x, y);
        Instruction first = Phrases.instruction(op, x, y, b, result);
        run(first);
        if (op.registers().contains("b") && random.oneIn(8)) {
            // Operands that a weak hash would take for the same.
            int factor = random.pick(1, 31, 31, 33, 0);
            stage.assignments.set(x, a + random.pick(1, 1, -1));
            stage.assignments.set(y, b - (live.machine.register(x) - a) * factor);
            run(first);
        }
        for (int left = random.oneIn(4) ? 2 : 1; left > 0; left--) {
            Instruction next = random.oneIn(3)
                    ? kin(stage, first, x, y, result, others.get(1))
                    : follower(stage, x, y, result, others.get(1));
            result = Snippets.writes(next) ? next.c() : result;
            run(next);
        }
        if (live.machine.register(others.get(1)) == 0) {
            stage.assignments.set(others.get(1), Values.second(random));
        }
    }

    /** A simulator may work the value out beforehand, and it mostly overflows. */
    private void growFromAConstant() {
        stage.assignments.set(x, random.between(-2048, 2047));
        random.repeat(
                2,
                3,
                () -> run(Phrases.instruction(
                        random.pick(Opcode.MUL, Opcode.MULI), x, x, random.between(1024, 2047), x)));
    }

    /** On the same two registers; or, if the last had one, mostly on its result. A jump skips the word after it. */
    static Instruction kin(Stage stage, Instruction last, int x, int y, int result, int spare) {
        SeededRandom random = stage.random;
        List<List<Opcode>> families =
                KIN.stream().filter(family -> family.contains(last.op())).toList();
        Opcode op = random.pickFrom(families.isEmpty() ? OPCODES : random.pickFrom(families));
        int k = Snippets.CONDITIONALS.contains(op)
                ? 2
                : random.coin() && last.k() != 0 ? last.k() : Values.constant(random);
        int first = op.registers().contains("b") || random.oneIn(3) ? x : result;
        return Phrases.instruction(
                op, first, y, k, random.coin() || op.operands().equals("c") ? result : spare);
    }

    /** An address is worked out and used. Then it moves on, or is used for the same word or its neighbour. */
    private void accesses() {
        int place = live.setting.hasPageFaults() && random.oneIn(8)
                ? live.layout.forbidden(random.coin())
                : random.coin() ? stage.operands.place() : live.layout.border() - random.between(0, 1);
        int added = Values.constant(random);
        int k = Math.max(-2047, Math.min(2046, Values.constant(random)));
        int base = random.pick(x, y);
        stage.assignments.set(x, place - added - k);
        live.run(
                List.of(
                        stage.phrases.flagged(Instruction.of(Opcode.ADDI, x, added, base)),
                        stage.phrases.access(random.coin(), base, k),
                        random.oneIn(3)
                                ? Phrases.instruction(
                                        random.pick(Opcode.INC, Opcode.DEC, Opcode.ADDI), base, 0, added, base)
                                : stage.phrases.access(random.coin(), base, k + random.between(-1, 1))),
                0);
    }

    /** An instruction on the same operands as the last, or on its result. A jump skips the word after it. */
    static Instruction follower(Stage stage, int x, int y, int result, int spare) {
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

    private void run(Instruction i) {
        boolean faults = Arithmetic.divides(i.op()) && live.machine.register(i.b()) + i.k() == 0;
        if (!faults || live.setting.has(Feature.EXCEPTIONS)) {
            live.run(stage.phrases.flagged(i));
        }
    }
}
