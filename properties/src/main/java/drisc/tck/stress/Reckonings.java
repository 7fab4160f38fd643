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
                if (operandsEach < 3 && live.freeRegisters() > 1 && random.oneIn(4)) {
                    runAlike(stage, live.machine.register(a), divisor);
                }
            }
        }
    }

    /** On operands that a weak key would take for those. */
    private static void runAlike(Stage stage, int a, int b) {
        SeededRandom random = stage.random;
        int change = random.pick(1, -1);
        int exchanged = (a ^ b) & random.bits();
        List<Integer> alike = random.pick(
                List.of(a + change, b - change * random.pick(1, 31, 31, 33)),
                List.of(-a, -b),
                List.of(a ^ exchanged, b ^ exchanged));
        int first = stage.live.given(alike.get(0));
        int second = stage.live.given(alike.get(1) == 0 ? 1 : alike.get(1));
        List.of(random.pick(Opcode.MOD, Opcode.DIV), Opcode.MUL)
                .forEach(op -> stage.live.run(op, first, second, stage.operands.variable()));
    }
}
