package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Shapes that compiled code has, and that random code lacks. */
final class Idioms {
    private static final int MOST_TURNS = 9;

    private final Stage stage;
    private final LiveProgram live;
    private final SeededRandom random;

    /** The registers that unrolled code goes through. */
    private final List<Integer> bank = new ArrayList<>();

    Idioms(Stage stage) {
        this.stage = stage;
        this.live = stage.live;
        this.random = stage.random;
    }

    /** A test at its very edge, with a label that may need any number of bits. */
    void farBranch() {
        Opcode op = live.setting.oneOf(Snippets.CONDITIONALS);
        int distance = random.count(random.between(6, op.constantBits() - 2));
        int k = live.here() - distance < LiveProgram.START - 2 && random.oneIn(3) ? -distance : distance;
        int value = op.registers().length() == 2 ? stage.operands.value() : 0;
        int first = stage.assignments.holdingAlone(value + random.pick(0, 0, 1, -1));
        int second = stage.assignments.holding(value);
        live.layout.prepareForCode(live.here() + k);
        live.run(stage.phrases.flagged(Phrases.instruction(op, first, second, k, 0)));
        live.moveToOpenGround();
    }

    /** Jumps that lead to jumps. */
    void hops() {
        random.repeat(2, 3, () -> live.jumpTo(live.spare(random.between(1, 3))));
    }

    /** A store to an instruction that straight code is about to reach, at any distance that a prefetcher may look ahead. */
    void patchAhead() {
        if (live.setting.has(Feature.ENCODING)) {
            int distance = random.oneIn(4) ? random.between(9, 33) : random.between(1, 8);
            Instruction filler = Instruction.of(Opcode.ADDI, stage.operands.variable(), 1, stage.operands.variable());
            int word = stage.assignments.holding(Phrases.varied(filler).word());
            int target = stage.assignments.scratch();
            stage.assignments.set(target, live.here() + 1 + distance);
            List<Instruction> code = new ArrayList<>(List.of(Instruction.of(Opcode.STOREI, target, 0, word)));
            code.addAll(Collections.nCopies(distance, filler));
            live.run(code, 2 * distance);
        }
    }

    /** One WAITINT serves for unit after unit. */
    void sharedWait() {
        List<Integer> units = live.setting.requesters;
        if (units.size() > 1 && live.freeRegisters() > 1) {
            int unit = live.given(0);
            int routine = live.spare(16);
            int entry = live.given(routine);
            live.write(
                    routine,
                    List.of(
                            Instruction.of(
                                    Opcode.WAITINT, unit, 0, stage.operands.variable(), stage.operands.variable()),
                            Instruction.of(Opcode.GOTO_R, stage.operands.link)));
            random.repeat(2, 4, () -> {
                stage.assignments.set(unit, random.pickFrom(units));
                live.run(Opcode.CALL, entry, stage.operands.link);
            });
            live.moveToOpenGround();
        }
    }

    /** It counts up to a bound that is in a register. */
    void loop() {
        int index = stage.assignments.turns;
        int bound = stage.assignments.holdingAlone(random.between(2, MOST_TURNS));
        stage.assignments.set(index, 0);
        List<Instruction> code = new ArrayList<>(stage.phrases.next());
        code.add(Instruction.of(Opcode.INC, index));
        code.add(stage.phrases.flagged(Instruction.of(
                live.setting.oneOf(Opcode.IF_LT, Opcode.IF_LE, Opcode.IF_NE), index, bound, -code.size())));
        live.run(code, 2 * MOST_TURNS * code.size());
    }

    /** One instruction on register after register, as when a context is saved. Then one of those registers changes. */
    void unrolled() {
        Operands operands = stage.operands;
        int count = random.count(random.pick(2, 3, 3, 4));
        while (bank.isEmpty() || (bank.size() < count && stage.assignments.hasRegistersToSpare())) {
            bank.add(live.given(random.word()));
        }
        Instruction model = random.pick(
                stage.phrases.computation(),
                Instruction.of(Opcode.MOVE, operands.variable(), 0),
                Instruction.of(random.pick(Opcode.LOADI, Opcode.STOREI), operands.pointer(), 0, 0));
        boolean walks = Phrases.accesses(model.op());
        live.run(
                IntStream.range(0, Math.min(count, bank.size()))
                        .mapToObj(i -> Phrases.instruction(
                                model.op(), model.a(), model.b(), walks ? i : model.k(), bank.get(i)))
                        .toList(),
                4 * count);
        stage.assignments.assign(bank.get(random.between(0, Math.min(count, bank.size()) - 1)), operands.value());
    }
}
