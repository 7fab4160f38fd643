package drisc.tck.stress;

import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;

/** More instructions in a row than a compiled block or a cache may hold. */
final class LongCode {
    private static final int STEPS_OF_WARMING = 750;

    private LongCode() {}

    /** The last faults, where anything can. A request meets the instruction at each power of two, and then some are overwritten. */
    static void run(Stage stage) {
        int length = stage.size();
        Operands operands = stage.operands;
        Loop loop = new Loop(stage, length);
        while (loop.code.size() < length) {
            loop.code.add(Instruction.of(
                    Opcode.ADDI, operands.variable(), stage.random.between(1, 2047), operands.variable()));
        }
        if (stage.live.setting.has(Feature.EXCEPTIONS)) {
            loop.code.set(length - 1, Instruction.of(Opcode.DIVI, 0, 0, 0));
        }
        loop.close();
        Runner runner = new Runner(stage, loop);
        Disturbances disturbances = new Disturbances(stage, loop, runner);
        stage.live.quiet = true;
        if (length < 200) {
            runner.run(STEPS_OF_WARMING / length);
        }
        for (int place = Integer.highestOneBit(length); place > Math.min(length / 3, 1000); place /= 2) {
            loop.closing.setTurns(1);
            stage.routines.request(place);
            runner.finish();
            stage.random.repeat(2, 4, disturbances::instruction);
        }
        runner.run(1);
    }
}
