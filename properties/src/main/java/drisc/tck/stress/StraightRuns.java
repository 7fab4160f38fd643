package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Long runs of like instructions, which random code lacks. */
final class StraightRuns {

    private final Stage stage;
    private final LiveProgram live;
    private final SeededRandom random;

    /** The registers that unrolled code goes through. */
    private final List<Integer> bank = new ArrayList<>();

    StraightRuns(Stage stage) {
        this.stage = stage;
        this.live = stage.live;
        this.random = stage.random;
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
