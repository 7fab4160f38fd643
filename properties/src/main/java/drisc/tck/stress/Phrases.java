package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Runs of a few instructions that lead to whatever follows them. Each mostly uses what the one before it did. */
final class Phrases {
    private static final List<List<Opcode>> FAMILIES = List.of(
            List.of(Opcode.ADD, Opcode.ADDI, Opcode.SUB, Opcode.SUBI),
            List.of(Opcode.ADD, Opcode.SUB, Opcode.INC, Opcode.DEC),
            List.of(Opcode.MOVE, Opcode.CLEAR, Opcode.INC, Opcode.DEC, Opcode.NOP, Opcode.MOVE),
            List.of(Opcode.DIV, Opcode.MOD, Opcode.DIVI, Opcode.MODI),
            Snippets.ARITHMETIC);

    private final Setting setting;
    private final SeededRandom random;
    private final Operands operands;

    /** Only a few, so that each pair of them meets many times. */
    private final List<Opcode> opcodes = new ArrayList<>();

    private final List<Supplier<List<Instruction>>> usual = new ArrayList<>();
    private final int flagOneIn;
    private Instruction last = Instruction.of(Opcode.NOP);

    Phrases(Setting setting, Operands operands) {
        this.setting = setting;
        this.random = setting.random;
        this.operands = operands;
        this.flagOneIn = setting.isAbout(Setting.Theme.INTERRUPTS) ? random.pick(1000, 10, 5, 3) : 1000;
        random.repeat(2, 5, () -> opcodes.add(setting.oneOf(random.pickFrom(FAMILIES))));
        List<Supplier<List<Instruction>>> all =
                List.of(this::compute, this::compute, this::branch, this::access, this::update, this::control);
        usual.addAll(
                switch (setting.theme) {
                    case ARITHMETIC ->
                        List.<Supplier<List<Instruction>>>of(
                                this::compute, this::compute, random.pick(this::branch, this::compute));
                    case INTERRUPTS ->
                        List.<Supplier<List<Instruction>>>of(
                                this::control, random.pick(this::control, this::waitint, this::compute));
                    default -> List.<Supplier<List<Instruction>>>of(this::access, this::access, this::access);
                });
        random.repeat(1, 2, () -> usual.add(random.pickFrom(all)));
    }

    static boolean accesses(Opcode op) {
        return op == Opcode.LOAD || op == Opcode.LOADI || op == Opcode.STORE || op == Opcode.STOREI;
    }

    /** The same instruction with another constant, or else another last register. */
    static Instruction varied(Instruction i) {
        boolean constant = i.op().constantBits() > 0;
        int c = constant || !i.op().registers().contains("c") ? i.c() : i.c() == 62 ? 61 : 62;
        return new Instruction(
                i.op(),
                i.a(),
                i.b(),
                c,
                i.d(),
                constant ? i.k() + (i.op().holds(i.k() + 1L) ? 1 : -1) : 0,
                i.di(),
                i.ei());
    }

    /** A store in the place of a load, or a load in that of a store. */
    static Instruction reversed(Instruction access) {
        boolean indexed = access.op().constantBits() == 0;
        Opcode op =
                Snippets.writes(access) ? indexed ? Opcode.STORE : Opcode.STOREI : indexed ? Opcode.LOAD : Opcode.LOADI;
        return instruction(op, access.a(), access.b(), access.k(), access.c());
    }

    List<Instruction> next() {
        return random.pickFrom(usual).get();
    }

    Instruction flagged(Instruction i) {
        last = withFlags(i, random.oneIn(flagOneIn) ? random.pick(1, 1, 2, 2, 3) : 0);
        return last;
    }

    /** As in the encoding, 2 is DI and 1 is EI. */
    static Instruction withFlags(Instruction i, int flags) {
        return i.withFlags(flags > 1, flags % 2 == 1);
    }

    private Instruction of(Opcode op, int... fields) {
        return flagged(Instruction.of(op, fields));
    }

    private int source() {
        return Snippets.writes(last) && random.coin()
                ? last.c()
                : random.oneIn(16) ? random.pick(0, 0, operands.counter) : operands.variable();
    }

    int destination() {
        return random.oneIn(8)
                ? 0
                : operands.variables.contains(last.c()) && random.oneIn(3) ? last.c() : operands.variable();
    }

    /** Two sources, which are often the last instruction's too. */
    private int[] sources() {
        if (last.op().registers().startsWith("ab") && random.oneIn(3)) {
            return random.oneIn(3) ? new int[] {last.b(), last.a()} : new int[] {last.a(), last.b()};
        }
        return new int[] {source(), source()};
    }

    private List<Instruction> compute() {
        return List.of(computation());
    }

    Instruction computation() {
        Opcode op = random.pickFrom(opcodes);
        boolean mayFault = setting.has(Feature.EXCEPTIONS);
        op = mayFault ? op : op == Opcode.DIV ? Opcode.DIVI : op == Opcode.MOD ? Opcode.MODI : op;
        int k = Values.constant(random);
        int[] from = sources();
        int c = op.operands().equals("c") && operands.variables.contains(last.a()) && random.oneIn(3)
                ? last.a()
                : destination();
        return flagged(instruction(
                op, op.constantBits() > 0 && random.oneIn(3) ? c : from[0], from[1], k == 0 && !mayFault ? 3 : k, c));
    }

    /** It takes those of the operands that the opcode has. */
    static Instruction instruction(Opcode op, int a, int b, int k, int c) {
        return Instruction.of(
                op,
                op.operands()
                        .chars()
                        .map(field -> field == 'a' ? a : field == 'b' ? b : field == 'c' ? c : k)
                        .toArray());
    }

    private Instruction conditional(int distance) {
        Opcode op = setting.oneOf(Snippets.CONDITIONALS);
        int[] from = sources();
        return flagged(instruction(op, from[0], from[1], distance, 0));
    }

    private List<Instruction> branch() {
        Instruction jump = random.oneIn(8) ? of(Opcode.GOTO, 2) : conditional(2);
        Instruction skipped = random.oneIn(5) ? conditional(1) : next().get(0);
        return List.of(jump, skipped.op().operands().endsWith("@") && skipped.k() != 1 ? of(Opcode.GOTO, 1) : skipped);
    }

    /** Some load the pointer that the next one uses. */
    private List<Instruction> access() {
        int base = operands.pointer();
        return List.of(
                random.oneIn(14) && setting.theme == Setting.Theme.MEMORY
                        ? of(Opcode.MOVE, base, operands.pointer())
                        : access(random.oneIn(3), base, random.pick(0, 0, 0, 0, 1, 1, 2, -1)));
    }

    Instruction access(boolean stores, int base, int k) {
        int register = stores
                ? source()
                : setting.theme == Setting.Theme.MEMORY && random.oneIn(8)
                        ? random.pick(base, operands.pointer())
                        : destination();
        int index = setting.has(Feature.MMU) && random.oneIn(4) ? source() : 0;
        return flagged(access(stores, base, index, k, register));
    }

    /** If there is no displacement, it may add the index, to the base or the base to it. */
    Instruction access(boolean stores, int base, int index, int k, int register) {
        if (k != 0 || random.coin()) {
            return Instruction.of(stores ? Opcode.STOREI : Opcode.LOADI, base, k, register);
        }
        boolean swapped = random.oneIn(3);
        return Instruction.of(
                stores ? Opcode.STORE : Opcode.LOAD, swapped ? index : base, swapped ? base : index, register);
    }

    private List<Instruction> update() {
        int base = operands.pointer();
        int register = operands.variable();
        int index = setting.has(Feature.MMU) && random.oneIn(4) ? operands.variable() : 0;
        Instruction load = flagged(access(false, base, index, 0, register));
        Instruction change = random.coin()
                ? of(
                        setting.oneOf(Opcode.INC, Opcode.DEC),
                        random.pick(register, register, base, index == 0 ? register : index))
                : computation();
        int stored = random.oneIn(4) ? operands.variable() : random.pick(change.c(), register);
        return List.of(load, change, flagged(reversed(instruction(load.op(), load.a(), load.b(), 0, stored))));
    }

    /** Some open a window of one instruction, or close one. */
    private List<Instruction> control() {
        if (setting.has(Opcode.DI) && setting.has(Opcode.EI) && random.oneIn(5)) {
            boolean opens = !random.oneIn(3);
            return List.of(
                    of(opens ? Opcode.EI : Opcode.DI),
                    random.coin() ? of(Opcode.NOP) : computation(),
                    of(opens ? Opcode.DI : Opcode.EI));
        }
        Opcode op = setting.oneOf(Opcode.DI, Opcode.EI, Opcode.EI, Opcode.MASKINT);
        return !setting.has(op) ? compute() : List.of(op == Opcode.MASKINT ? of(op, source()) : of(op));
    }

    private List<Instruction> waitint() {
        if (!setting.has(Opcode.WAITINT) || setting.requesters.isEmpty()) {
            return control();
        }
        int unit = operands.variable();
        Instruction naming = random.coin()
                ? of(Opcode.ADDI, 0, random.pickFrom(setting.requesters), unit)
                : of(Opcode.MOVE, operands.unit, unit);
        return List.of(
                naming,
                random.oneIn(6)
                        ? of(Opcode.WAITINT, unit, 0, 0, 0)
                        : of(Opcode.WAITINT, unit, source(), destination(), destination()));
    }
}
