package drisc.tck.stress;

import drisc.tck.generators.Arithmetic;
import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The instructions that a steady loop tries on its two operands, its pointer and the target of its calls. */
record Sites(Stage stage, int x, int y, int pointer, int target) {
    static final int MOST = 8;

    /** Its length is prime, so that steps of any size visit it all. */
    private static final List<Opcode> DECK = Stream.of(
                    Snippets.ARITHMETIC,
                    Snippets.CONDITIONALS,
                    List.of(
                            Opcode.LOAD,
                            Opcode.STOREI,
                            Opcode.MASKINT,
                            Opcode.LOADI,
                            Opcode.STORE,
                            Opcode.MOVE,
                            Opcode.INC,
                            Opcode.DIVI,
                            Opcode.MODI,
                            Opcode.DIV,
                            Opcode.LOADI,
                            Opcode.CALL,
                            Opcode.GOTO_R,
                            Opcode.MASKINT,
                            Opcode.GOTO))
            .flatMap(List::stream)
            .toList();

    /** Successive ordinals try every opcode. */
    List<Instruction> deal(int ordinal) {
        SeededRandom random = stage.random;
        // The longest loops must leave steps for their last turns.
        int count = stage.size() > 500 ? 5 : stage.size() < 100 && ordinal % 2 == 1 ? MOST / 2 : MOST;
        List<Instruction> sites = new ArrayList<>();
        int result = stage.operands.variable();
        for (int place = ordinal * count; place < (ordinal + 1) * count; place++) {
            Opcode op = DECK.get(5 * place % DECK.size());
            int k = random.pick(random.between(3, 200), 1 << random.between(1, 10), Values.constant(random));
            boolean divides = Arithmetic.divides(op);
            int a = !divides && random.oneIn(6) ? result : x;
            result = random.oneIn(op == Opcode.DIV || op == Opcode.MOD || Phrases.accesses(op) ? 3 : 8)
                    ? 0
                    : result != 0 && random.coin() ? result : stage.operands.variable();
            if (Phrases.accesses(op)) {
                if (random.oneIn(3)) {
                    sites.add(Instruction.of(Opcode.MOVE, x, result));
                }
                boolean stores = op == Opcode.STORE || op == Opcode.STOREI;
                sites.add(stage.phrases.flagged(Phrases.instruction(op, pointer, 0, 0, stores ? x : result)));
                if (!stores && random.oneIn(3)) {
                    sites.addAll(List.of(
                            Instruction.of(Opcode.INC, result), Instruction.of(Opcode.STOREI, pointer, 0, result)));
                }
            } else if (op == Opcode.GOTO) {
                List.of(2, 2, -1).forEach(distance -> sites.add(Instruction.of(op, distance)));
            } else if (op == Opcode.CALL && random.coin()) {
                int link = stage.operands.link;
                sites.addAll(List.of(Instruction.of(Opcode.MOVE, target, link), Instruction.of(op, link, link)));
            } else if (op == Opcode.CALL || op == Opcode.GOTO_R) {
                sites.add(stage.phrases.flagged(Instruction.of(
                        Opcode.CALL, op == Opcode.CALL ? target : jumpToTheTarget(), stage.operands.link)));
            } else if (Snippets.CONDITIONALS.contains(op)) {
                for (List<Integer> from :
                        op.registers().length() == 2 ? List.of(List.of(x, y), List.of(y, x)) : List.of(List.of(x, y))) {
                    sites.add(stage.phrases.flagged(Phrases.instruction(op, from.get(0), from.get(1), 2, 0)));
                    sites.add(random.pick(
                            Instruction.of(Opcode.LOADI, pointer, 0, result),
                            Instruction.of(Opcode.DIV, x, y, result),
                            Instruction.of(Opcode.INC, stage.operands.variable()),
                            Instruction.of(Opcode.ADDI, result, random.pick(1, 1, -1, 0), result)));
                }
            } else {
                sites.add(stage.phrases.flagged(
                        Phrases.instruction(op, op == Opcode.MASKINT ? y : a, y, divides && k == 0 ? 7 : k, result)));
                if (stage.size() < 300 && random.oneIn(count < MOST ? 2 : 4)) {
                    sites.addAll(following(result));
                }
            }
        }
        return sites;
    }

    /** A register with the address of such a jump. */
    private int jumpToTheTarget() {
        int address = stage.live.spare(40);
        stage.live.write(address, List.of(Instruction.of(Opcode.GOTO_R, target)));
        return stage.live.given(address);
    }

    private List<Instruction> following(int result) {
        Instruction next = stage.phrases.flagged(Chains.follower(stage, x, y, result, stage.operands.variable()));
        return Arithmetic.divides(next.op()) && !stage.live.setting.has(Feature.EXCEPTIONS)
                ? List.of()
                : Snippets.CONDITIONALS.contains(next.op())
                        ? List.of(next, Instruction.of(Opcode.INC, stage.operands.variable()))
                        : List.of(next);
    }
}
