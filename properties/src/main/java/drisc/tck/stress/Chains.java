package drisc.tck.stress;

import drisc.tck.generators.Arithmetic;
import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.List;

/** Two or three instructions that share their operands or pass a result on, as those that a simulator fuses do. */
final class Chains {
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
            } else if (stage.random.oneIn(16)) {
                chains.acrossAnOverwrite();
            } else {
                chains.chain();
            }
        };
    }

    private void chain() {
        Opcode op = random.pickFrom(Followers.OPCODES);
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
        Instruction test = Phrases.instruction(
                random.pickFrom(Snippets.CONDITIONALS), random.pick(x, x, y), y, random.pick(1, 2, 2), 0);
        boolean tested = random.oneIn(op.operands().equals("c") ? 2 : 6);
        if (tested) {
            run(test);
        }
        int result = op.operands().equals("c") ? x : random.pick(others.get(0), others.get(0), others.get(0), x, y);
        Instruction first = Phrases.instruction(op, x, y, b, result);
        run(first);
        if (tested && result == test.a()) {
            run(test);
        }
        if (op.registers().contains("b") && random.oneIn(6)) {
            // Operands that a weak key would take for the same.
            int change = random.pick(1, -1);
            int exchanged = (a ^ b) & random.bits();
            List<Integer> alike = random.pick(
                    List.of(a + change, b - change * random.pick(1, 31, 31, 33, 0)),
                    List.of(-a, -b),
                    List.of(a ^ exchanged, b ^ exchanged));
            stage.assignments.set(x, alike.get(0));
            stage.assignments.set(y, alike.get(1));
            run(random.coin() ? first : Followers.kin(stage, first, x, y, result, others.get(1)));
        }
        Instruction previous = first;
        for (int left = random.oneIn(4) ? 2 : 1; left > 0; left--) {
            Instruction next = random.oneIn(3)
                    ? Followers.kin(stage, first, x, y, result, others.get(1))
                    : random.oneIn(5)
                            ? Followers.consumer(stage, previous, y)
                            : Followers.any(stage, x, y, result, others.get(1));
            previous = Snippets.writes(next) ? next : previous;
            result = previous.c();
            run(next);
        }
        if (live.machine.register(others.get(1)) == 0) {
            stage.assignments.set(others.get(1), Values.second(random));
        }
    }

    /** Between two instructions that are alike, their operand is overwritten by no instruction, or by an unusual one. */
    private void acrossAnOverwrite() {
        int register = random.between(61, 63);
        Opcode op = live.setting.oneOf(
                Opcode.DIV, Opcode.MASKINT, random.pickFrom(Followers.OPCODES), random.pickFrom(Snippets.CONDITIONALS));
        boolean masks = op == Opcode.MASKINT;
        stage.assignments.set(register, masks ? -1 : Values.second(random));
        stage.assignments.set(y, random.between(3, 99));
        Instruction first = Phrases.instruction(op, register, y, 2, others.get(0));
        run(first);
        if (random.oneIn(3)) {
            stage.assignments.assign(register, random.between(0, 9));
        } else if (random.coin() || !live.setting.hasPageFaults()) {
            stage.routines.request(0);
            live.run(Opcode.NOP);
        } else {
            stage.assignments.load(live.layout.forbidden(random.coin()), 0);
        }
        run(
                masks || random.oneIn(3)
                        ? first
                        : op == Opcode.DIV
                                ? Instruction.of(Opcode.MOD, register, y, others.get(1))
                                : Followers.kin(stage, first, register, y, others.get(0), others.get(1)));
        if (masks) {
            stage.routines.request(0);
            live.run(Opcode.NOP);
            stage.routines.listen();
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

    private void run(Instruction i) {
        boolean faults = Arithmetic.divides(i.op()) && live.machine.register(i.b()) + i.k() == 0;
        if (!faults || live.setting.has(Feature.EXCEPTIONS)) {
            live.run(stage.phrases.flagged(i));
        }
    }
}
