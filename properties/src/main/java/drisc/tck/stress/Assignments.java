package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The many ways to put a value in a register. A simulator that keeps a copy of the register must notice each. */
final class Assignments {
    private static final int FIRST_CONSTANT = 512;
    private static final int REGISTERS_TO_SPARE = 14;
    private static final int UNROLLED = 128;

    /** The register in which {@link #repeat} counts down. */
    final int turns;

    private final LiveProgram live;
    private final Setting setting;
    private final SeededRandom random;
    private final Map<Integer, Integer> registerOfConstant = new HashMap<>();
    private final Map<Integer, Integer> addressOfConstant = new HashMap<>();
    private final List<Integer> scratch = new ArrayList<>();

    Assignments(LiveProgram live) {
        this.live = live;
        this.setting = live.setting;
        this.random = setting.random;
        random.repeat(3, 3, () -> scratch.add(live.given(0)));
        this.turns = live.given(0);
    }

    /** A register with that value, good until two more have been asked for. It may first run an instruction. */
    int holding(int value) {
        if (value == 0) {
            return 0;
        }
        if (registerOfConstant.containsKey(value) || hasRegistersToSpare()) {
            return registerOfConstant.computeIfAbsent(value, live::given);
        }
        int register = scratch();
        set(register, value);
        return register;
    }

    boolean hasRegistersToSpare() {
        return live.freeRegisters() > REGISTERS_TO_SPARE;
    }

    int scratch() {
        Collections.rotate(scratch, 1);
        return scratch.get(0);
    }

    /** In exactly one instruction. */
    void set(int register, int value) {
        if (Opcode.ADDI.holds(value)) {
            live.run(setting.oneOf(Opcode.ADDI, Opcode.ADDI, Opcode.ORI), 0, value, register);
        } else {
            live.run(Opcode.LOADI, 0, constant(value), register);
        }
    }

    /** Like {@link #set}, but with no load while there are registers to spare, as that would end a run of like accesses. */
    void move(int register, int value) {
        if (!Opcode.ADDI.holds(value) && hasRegistersToSpare()) {
            live.run(Opcode.MOVE, holding(value), register);
        } else {
            set(register, value);
        }
    }

    /** The address of a word with that value. */
    int constant(int value) {
        int address = addressOfConstant.computeIfAbsent(value, absent -> FIRST_CONSTANT + addressOfConstant.size());
        if (address >= LiveProgram.START) {
            throw new LiveProgram.Over();
        }
        live.words.fill(setting.hardware.main(address), () -> value);
        return address;
    }

    /** By any instruction that writes a register. */
    void assign(int register, int value) {
        int change = value - live.machine.register(register);
        int way = random.between(0, 11);
        if (Math.abs(change) == 1 && way < 8) {
            live.run(change > 0 ? Opcode.INC : Opcode.DEC, register);
        } else if (value == 0 && way < 4) {
            live.run(Opcode.CLEAR, register);
        } else if (way == 0) {
            live.run(Opcode.MOVE, holding(value), register);
        } else if (way == 1) {
            live.run(Opcode.ADD, register, holding(change), register);
        } else if (way == 2) {
            Opcode op = setting.oneOf(Opcode.SUB, Opcode.MUL, Opcode.DIV, Opcode.AND, Opcode.OR);
            live.run(
                    op,
                    holding(value),
                    holding(op == Opcode.AND ? -1 : op == Opcode.MUL || op == Opcode.DIV ? 1 : 0),
                    register);
        } else if (way == 3 || way == 11) {
            live.run(Opcode.LOADI, 0, constant(value), register);
        } else if (way == 4) {
            live.run(Opcode.LOAD, holding(constant(value)), 0, register);
        } else if ((way == 5 || way == 6 || way == 10)
                && setting.has(Opcode.WAITINT)
                && !setting.requesters.isEmpty()
                && !live.willAsk(setting.requesters.get(0))) {
            int unit = holding(setting.requesters.get(0));
            live.request(setting.requesters.get(0), random.pick(0, 0, 1), value, value, 0);
            live.run(Opcode.WAITINT, unit, 0, way == 6 ? 0 : register, way == 6 ? register : 0);
        } else if (way > 6
                && way < 10
                && value > LiveProgram.START
                && value < Pages.PLAIN
                && value - 1 > Integer.toUnsignedLong(live.here()) + 3
                && live.words.hasRoomForCode(value - 1)) {
            int back = scratch();
            live.write(value - 1, List.of(Instruction.of(Opcode.CALL, back, register)));
            set(back, live.here() + 2);
            live.jumpTo(value - 1);
        } else {
            set(register, value);
        }
    }

    void store(int logical, int value) {
        int word = holding(value);
        int k = random.coin() ? 0 : logical & 15;
        live.run(k == 0 && random.coin() ? Opcode.STORE : Opcode.STOREI, holding(logical - k), k, word);
    }

    void load(int logical, int register) {
        live.run(Opcode.LOADI, holding(logical & ~15), logical & 15, register);
    }

    void switchTo(int table) {
        int first = holding(table);
        int next = scratch();
        set(next, live.here() + 2);
        live.run(Opcode.START_PROCESS, first, next);
    }

    /** Runs the body exactly that often. It is given the register that counts, and each turn takes about that many steps. */
    void repeat(int times, int stepsOfATurn, IntFunction<List<Instruction>> body) {
        set(turns, times);
        List<Instruction> code = new ArrayList<>(body.apply(turns));
        code.add(Instruction.of(Opcode.DEC, turns));
        code.add(Instruction.of(
                times > 0 ? setting.oneOf(Opcode.IF_GT0, Opcode.IF_NE0) : Opcode.IF_GT0, turns, -code.size()));
        live.run(code, times * (stepsOfATurn + 2));
    }

    /** Runs an access through that pointer that often, and moves the pointer on after each. */
    void walk(int times, Instruction access, int pointer, int from, int stride) {
        Instruction onward = Instruction.of(Opcode.ADD, pointer, live.given(stride), pointer);
        set(pointer, from);
        repeat(times, 8, counter -> List.of(access, onward));
    }

    /** As many times as the program's size says. Only a long loop is unrolled, as that pushes other code out of a cache. */
    void often(Instruction instruction) {
        int copies = setting.size > 2 * UNROLLED ? UNROLLED : 2;
        repeat(setting.size / copies, 5 * copies, counter -> Collections.nCopies(copies, instruction));
        if (setting.size % copies > 0) {
            live.run(Collections.nCopies(setting.size % copies, instruction), 5 * copies);
        }
    }

    void storeOften(int logical) {
        often(Instruction.of(Opcode.STOREI, live.given(logical), 0, turns));
    }

    /** Loads or stores that many words, rounded down to whole turns of an unrolled loop. */
    void sweep(int count, Opcode op, int from, int stride, int register) {
        int pointer = live.given(from);
        List<Instruction> body = new ArrayList<>();
        IntStream.range(0, UNROLLED).forEach(i -> body.add(Instruction.of(op, pointer, i * stride, register)));
        body.add(Instruction.of(Opcode.ADDI, pointer, UNROLLED * stride, pointer));
        repeat(count / UNROLLED, 2 * UNROLLED, counter -> body);
    }

    /** A load from a table of its own, for a body that {@link #repeat} runs that often. The turns that are left give the entries. */
    Instruction feed(int register, int times, IntUnaryOperator entry) {
        int table = live.spare(times + 1) - times - 1;
        IntStream.iterate(times, left -> left > 0, left -> left - 1)
                .forEach(left -> live.words.fill(setting.hardware.main(table + left), () -> entry.applyAsInt(left)));
        return Instruction.of(Opcode.LOAD, live.given(table), turns, register);
    }
}
