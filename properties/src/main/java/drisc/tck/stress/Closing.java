package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.List;

/** The instructions that count a loop's turns, up or down, and jump back. */
final class Closing {
    /** From IF< on they count up. IF<0 tests the counter less its bound, and IF<=0 skips a GOTO. */
    private static final List<Opcode> TESTS = List.of(
            Opcode.IF_GT0,
            Opcode.IF_NE0,
            Opcode.IF_NE0,
            Opcode.IF_GT,
            Opcode.IF_LE0,
            Opcode.IF_LT,
            Opcode.IF_LT,
            Opcode.IF_LT,
            Opcode.IF_LE,
            Opcode.IF_NE,
            Opcode.IF_LT0);

    /** The register that the counter is compared with, which is R0 for some tests. */
    final int bound;

    private final Stage stage;
    private final LiveProgram live;
    private final SeededRandom random;
    private final Opcode test;
    private final int counter;
    private final int step;

    /** Only a test of one register reaches {@code far}. */
    Closing(Stage stage, boolean far) {
        this.stage = stage;
        this.live = stage.live;
        this.random = stage.random;
        this.counter = stage.operands.counter;
        this.test = live.setting.oneOf(far ? TESTS.subList(0, 2) : TESTS);
        this.step = TESTS.indexOf(test) >= TESTS.indexOf(Opcode.IF_LT) ? 1 : -1;
        this.bound = step > 0 ? live.given(stage.size() + 9) : test == Opcode.IF_GT ? live.given(0) : 0;
    }

    /** For a body of that length. */
    List<Instruction> after(int length) {
        List<Instruction> code = new ArrayList<>();
        code.add(
                random.oneIn(4)
                        ? Instruction.of(step > 0 ? Opcode.ADDI : Opcode.SUBI, counter, 1, counter)
                        : Instruction.of(step > 0 ? Opcode.INC : Opcode.DEC, counter));
        int tested = test == Opcode.IF_LT0 ? live.given(0) : counter;
        if (test == Opcode.IF_LT0) {
            code.add(Instruction.of(Opcode.SUB, counter, bound, tested));
        } else if (test == Opcode.IF_LE0) {
            code.add(Instruction.of(test, counter, 2));
        }
        code.add(Phrases.instruction(
                test == Opcode.IF_LE0 ? Opcode.GOTO : test, tested, bound, -length - code.size(), 0));
        return code;
    }

    int turnsLeft() {
        return (live.machine.register(bound) - live.machine.register(counter)) * step;
    }

    /** What the counter holds while that many turns are left. */
    int counterAt(int turnsLeft) {
        return live.machine.register(bound) - step * turnsLeft;
    }

    /** By changing the counter or its bound. Where one turn is wanted and the test allows it, the counter may be past the bound. */
    void setTurns(int wanted) {
        int turns = wanted == 1 && test != Opcode.IF_NE && test != Opcode.IF_NE0 && random.oneIn(3)
                ? -random.between(0, 3)
                : wanted;
        boolean ofTheBound = bound != 0 && random.coin();
        int register = ofTheBound ? bound : counter;
        int value = ofTheBound ? live.machine.register(counter) + step * turns : counterAt(turns);
        if (live.machine.register(register) == value) {
            return;
        }
        if (random.oneIn(bound == 0 ? 4 : 2)) {
            stage.assignments.assign(register, value);
        } else {
            stage.assignments.move(register, value);
        }
    }

    /** A narrow count of the turns would be nearly over, or the counter is about to overflow. The loop may then never end. */
    void setOddTurns() {
        if (random.coin()) {
            stage.assignments.assign(counter, Values.first(random, step > 0 ? Opcode.INC : Opcode.DEC, 0));
            stage.assignments.assign(bound, random.pick(Integer.MAX_VALUE, Values.second(random)));
            return;
        }
        setTurns(random.pick(0, -random.between(1, 9), 2 + (1 << random.pick(8, 16, 16, 24)), Integer.MIN_VALUE + 2));
    }
}
