package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Opcode;
import java.util.List;

/** Multiplications and divisions of operands that are in registers from the start, so that each step is a trial. */
final class Reckonings {
    private Reckonings() {}

    /** Some keep to one divisor, for long enough that a simulator may turn to its reciprocal. */
    static void run(Stage stage) {
        LiveProgram live = stage.live;
        SeededRandom random = stage.random;
        live.quiet = true;
        int operandsEach = random.pick(2, 2, 6, 50);
        while (live.freeRegisters() > 2) {
            int second = random.pick(
                    random.between(3, 2047), Values.wide(random), Values.wide(random), Values.second(random));
            int divisor = second == 0 ? 3 : second;
            int b = live.given(divisor);
            List<Opcode> ops = Opcode.DIVI.holds(divisor) && random.coin()
                    ? List.of(Opcode.DIVI, Opcode.MODI, Opcode.MULI)
                    : List.of(Opcode.DIV, Opcode.MOD, Opcode.MUL);
            for (int left = Math.min(operandsEach, live.freeRegisters()); left > 0; left--) {
                int a = live.given(
                        random.oneIn(3) ? Values.asWideAs(random, divisor) : Values.first(random, Opcode.DIV, divisor));
                ops.forEach(op -> live.run(Phrases.instruction(op, a, b, divisor, stage.operands.variable())));
            }
        }
    }
}
