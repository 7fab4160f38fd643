package drisc.tck.generators;

import drisc.tck.generators.StressWorld.Operand;
import drisc.tck.generators.StressWorld.Part;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/** What a stress program does to its world. Each action leads to the next one written, whatever the values are. */
final class StressActions {
    private final ProgramBuilder s;
    private final SeededRandom random;
    private final StressWorld world;
    private final int flagOneIn;

    /** Often only a few, so that each pair of them meets many times. */
    private final List<Opcode> opcodes = new ArrayList<>(Snippets.ARITHMETIC);

    private boolean chained;
    private Instruction last = Instruction.of(Opcode.NOP);

    /** The addresses of computations, which a store may replace with others. */
    private final List<Integer> patchable = new ArrayList<>();

    StressActions(ProgramBuilder s, StressWorld world) {
        this.s = s;
        this.random = s.random;
        this.world = world;
        opcodes.addAll(List.of(Opcode.ADD, Opcode.ADD, Opcode.INC, Opcode.DEC, Opcode.DEC, Opcode.MOVE));
        random.repeat(0, 1, () -> random.repeat(14, 17, () -> opcodes.remove(random.between(0, opcodes.size() - 1))));
        this.flagOneIn = world.parts.contains(Part.REQUESTS) ? random.pick(0, 0, 12, 4) : 0;
    }

    /** Those that touch only registers and words, and so can stand in a routine too. */
    List<Runnable> plain() {
        return List.of(
                this::compute,
                this::compute,
                this::refresh,
                this::branch,
                this::chain,
                this::chase,
                this::access,
                this::update,
                this::approach);
    }

    /** Those without which the world's parts would lie idle. */
    List<Runnable> ofTheParts() {
        List<Runnable> actions = new ArrayList<>();
        for (Part part : world.parts) {
            actions.addAll(
                    switch (part) {
                        case REQUESTS ->
                            random.oneIn(3) ? List.<Runnable>of() : List.<Runnable>of(this::control, this::waitint);
                        case PAGES ->
                            List.<Runnable>of(
                                    this::access,
                                    this::access,
                                    this::access,
                                    world.tables.size() > 4
                                            ? this::switchTable
                                            : random.pick(this::switchTable, this::access, this::update));
                        case COMMANDS, QUEUES ->
                            List.<Runnable>of(
                                    this::access,
                                    this::access,
                                    random.pick(this::access, this::approach, this::branch));
                        case DISKS -> List.<Runnable>of();
                    });
        }
        return actions;
    }

    /** One of those that change what the others rely on. */
    Runnable disturbance() {
        return world.tables.size() > 1 && random.coin()
                ? this::switchTable
                : random.pick(
                        this::control,
                        this::fault,
                        this::relink,
                        this::patch,
                        this::changeTheInput,
                        this::refresh,
                        this::access,
                        this::call);
    }

    void changeTheInput() {
        s.op(s.oneOf(Opcode.INC, Opcode.DEC), world.input);
    }

    private int source() {
        return usesTheLastResult()
                ? last.c()
                : random.oneIn(12) ? random.pick(0, 61, 62, 63) : random.oneIn(3) ? world.input : world.variable();
    }

    private boolean usesTheLastResult() {
        return world.variables.contains(last.c()) && !random.oneIn(chained ? 5 : 2);
    }

    private void flag() {
        if (flagOneIn > 0 && random.oneIn(flagOneIn)) {
            int flags = random.pick(1, 1, 1, 2, 3);
            s.flags(flags > 1, flags != 2);
        }
    }

    private Instruction computation() {
        Opcode op = s.oneOf(opcodes);
        if (last.op().operands().equals("abc") && random.oneIn(5)) {
            return Instruction.of(last.op(), last.b(), last.a(), world.variable());
        }
        if (!s.has(Feature.EXCEPTIONS)) {
            // A register may hold zero, and the constants below never are.
            op = op == Opcode.DIV ? Opcode.DIVI : op == Opcode.MOD ? Opcode.MODI : op;
        }
        int k = random.pick(
                1,
                -1,
                1 << random.between(1, 10),
                random.between(2, 12),
                random.between(-2048, -1),
                random.between(1, 2047));
        return switch (op.operands()) {
            case "abc" -> Instruction.of(op, source(), source(), world.variable());
            case "a#c" -> Instruction.of(op, source(), k, world.variable());
            case "ac" -> Instruction.of(op, source(), world.variable());
            default -> Instruction.of(op, usesTheLastResult() ? last.c() : world.variable());
        };
    }

    void compute() {
        last = computation();
        patchable.add(s.here());
        s.op(last);
        flag();
    }

    /** Without it, values would wear down to zero. */
    private void refresh() {
        last = Instruction.of(Opcode.CLEAR, world.variable());
        world.set(
                last.c(),
                random.oneIn(3)
                        ? random.pick(1, Integer.MAX_VALUE, Integer.MIN_VALUE, random.bits() | (1 << 30))
                        : random.word());
    }

    /** A new value, a computation on it, and a use of the result. */
    private void chain() {
        chained = true;
        refresh();
        compute();
        random.pick(this::branch, this::branch, (Runnable) this::compute).run();
        chained = false;
    }

    /** A call that never returns. */
    private void call() {
        world.set(world.scratch, s.here() + 2);
        s.op(Opcode.CALL, world.scratch, world.variable());
    }

    private void branch() {
        Opcode op = s.oneOf(Snippets.CONDITIONALS);
        int a = source();
        int b = source();
        skip(
                distance -> op.registers().length() == 2
                        ? Instruction.of(op, a, b, distance)
                        : Instruction.of(op, a, distance),
                random.coin() ? this::compute : this::access);
    }

    /** Writes a jump over whatever the action writes. */
    void skip(IntFunction<Instruction> jump, Runnable action) {
        int at = s.here();
        s.op(Opcode.NOP);
        action.run();
        Instruction instruction = jump.apply(s.here() - at);
        s.aside(at, () -> s.op(instruction));
    }

    /** Pointers that come from loads and copies, and are used at once. */
    private void chase() {
        random.repeat(1, 4, () -> {
            Opcode op = s.oneOf(Opcode.LOADI, Opcode.LOADI, Opcode.LOAD, Opcode.STOREI, Opcode.MOVE, Opcode.ADDI);
            int from = random.pickFrom(world.pointers);
            int to = random.pickFrom(world.pointers);
            s.op(
                    op == Opcode.MOVE
                            ? Instruction.of(op, from, to)
                            : Instruction.of(
                                    op,
                                    from,
                                    op == Opcode.LOADI || op == Opcode.STOREI ? random.between(0, 3) : 0,
                                    to));
        });
    }

    void access() {
        Operand place = world.operand(world.place());
        Opcode op = s.oneOf(Opcode.LOADI, Opcode.LOADI, Opcode.STOREI);
        last = Instruction.of(op, place.base(), place.k(), world.variable());
        s.op(
                place.k() == 0 && random.coin()
                        ? Instruction.of(op == Opcode.LOADI ? Opcode.LOAD : Opcode.STORE, place.base(), 0, last.c())
                        : last);
        flag();
    }

    private void update() {
        Operand place = world.operand(world.place());
        int register = world.variable();
        s.op(Opcode.LOADI, place.base(), place.k(), register);
        s.op(
                random.coin()
                        ? Instruction.of(s.oneOf(Opcode.INC, Opcode.DEC), register)
                        : Instruction.of(s.oneOf(Opcode.ADD, Opcode.OR), register, world.variable(), register));
        s.op(Opcode.STOREI, place.base(), place.k(), register);
    }

    /** Accesses at an even spacing that end at a place, or just before it. */
    private void approach() {
        Operand place = world.operand(world.place());
        int stride = random.pick(1, 1, 2, place.k() > 6 ? -1 : 3);
        Opcode op = s.oneOf(Opcode.LOADI, Opcode.LOADI, Opcode.STOREI);
        int end = random.between(0, 1);
        for (int left = random.between(3, 5); left >= end; left--) {
            s.op(op, place.base(), place.k() + left * stride, world.variable());
        }
    }

    /** An access that a loop's counter brings down to a place. */
    void walk(int counter) {
        world.set(world.scratch, world.place() - 1);
        s.op(s.oneOf(Opcode.LOAD, Opcode.STORE), world.scratch, counter, world.variable());
    }

    private void switchTable() {
        if (world.tables.size() > 1) {
            int table = world.variable();
            world.set(table, random.recent(world.tables));
            Collections.rotate(world.tables, random.between(0, 1));
            world.set(world.scratch, s.here() + 2);
            s.op(Opcode.START_PROCESS, table, world.scratch);
            flag();
        }
    }

    /** The disks stay masked, as their requests are for WAITINT. */
    void mask(int units) {
        int ofDisks = world.disks.stream().mapToInt(disk -> 1 << disk.id()).sum();
        world.set(world.scratch, ProgramBuilder.mask(s.choices, units & ~ofDisks));
        s.op(Opcode.MASKINT, world.scratch);
    }

    private void control() {
        Opcode op = s.oneOf(Opcode.DI, Opcode.EI, Opcode.EI, Opcode.MASKINT, Opcode.MASKINT);
        if (!s.has(Feature.INTERRUPTS)) {
            compute();
        } else if (op != Opcode.MASKINT) {
            s.op(op);
        } else if (world.disks.isEmpty() && random.oneIn(3)) {
            s.op(op, random.coin() ? source() : random.between(61, 62));
        } else {
            mask(random.pick(-1, -1, 0, random.bits()));
        }
    }

    private void waitint() {
        if (s.has(Feature.WAITINT) && s.has(Opcode.WAITINT) && world.gap < 20) {
            int unit = random.coin() ? world.scratch : world.variable();
            world.set(unit, random.pickFrom(world.requesters));
            s.op(Opcode.WAITINT, unit, source(), random.oneIn(3) ? unit : world.variable(), world.variable());
            s.spend(world.gap);
            flag();
        }
    }

    private void fault() {
        if (s.has(Feature.EXCEPTIONS)
                && world.parts.isEmpty()
                && s.has(Feature.MMU)
                && s.hardware.pages.size() < 2
                && random.oneIn(3)) {
            runOffALocalMemory();
        } else if (s.has(Feature.EXCEPTIONS)) {
            s.op(s.oneOf(Opcode.DIVI, Opcode.MODI, Opcode.DIV), source(), 0, world.variable());
            s.spend(3);
            flag();
        }
    }

    /** The exception leads back to the program. */
    private void runOffALocalMemory() {
        Unit.Memory unit = s.hardware.smallUnit();
        int count = Math.min(unit.capacity(), random.between(1, 6));
        int first = s.hardware.local(unit.id(), unit.capacity() - (long) count);
        int logical = s.hardware.reach(first);
        s.aside(logical, first, () -> random.repeat(count, count, () -> s.op(Opcode.INC, world.variable())));
        world.set(59, s.here() + 3);
        world.set(world.scratch, logical);
        s.op(Opcode.GOTO_R, world.scratch).spend(count + 1);
        world.set(59, s.registers.getOrDefault(59, 0));
    }

    /** Both routines can be entered at their second instruction too. */
    private void relink() {
        boolean ofExceptions = s.has(Feature.EXCEPTIONS) && random.coin();
        if (ofExceptions || (s.has(Feature.INTERRUPTS) && s.choices.linkage() == Choices.Linkage.REGISTERS)) {
            int register = ofExceptions ? 59 : 60;
            int routine = s.registers.getOrDefault(register, 0);
            if (random.coin()) {
                s.op(Opcode.INC, register);
            } else {
                world.set(world.scratch, s.here() + 3);
                s.op(Opcode.CALL, world.scratch, register);
                s.aside(s.here(), () -> s.op(Opcode.GOTO, routine - s.here()).flags(s.has(Feature.INTERRUPTS), false));
                s.moveTo(s.here() + 1);
            }
            if (ofExceptions) {
                fault();
            } else {
                compute();
            }
            world.set(register, routine);
        }
    }

    private void patch() {
        if (s.has(Feature.ENCODING) && !patchable.isEmpty()) {
            int word = world.variable();
            world.set(word, computation().word());
            Operand target = world.operand(random.recent(patchable));
            s.op(Opcode.STOREI, target.base(), target.k(), word);
        }
    }

    /** Gives another table its own copy of the program, in which some computations differ. */
    void copyTheProgram() {
        if (world.tables.size() > 1 && random.coin()) {
            world.copyPages(
                    StressWorld.CODE,
                    s.here(),
                    (address, i) -> patchable.contains(address) && random.coin() ? computation() : i);
        }
    }
}
