package drisc.tck.generators;

import static java.util.Objects.requireNonNull;

import drisc.tck.rules.Features;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Request;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A program under construction. It counts the steps of its straight path, so that requests can be timed to it. */
final class ProgramBuilder {
    static final int ROUTINE = 600;
    static final int EXCEPTION_ROUTINE = 700;
    static final int ELSEWHERE = 800;
    static final int PCB = 900;
    private static final int DATA = 1024;
    private static final int LAST_GENERAL = 57;
    static final List<Opcode> WORK = List.of(
            Opcode.ADD,
            Opcode.ADDI,
            Opcode.SUB,
            Opcode.SUBI,
            Opcode.MUL,
            Opcode.OR,
            Opcode.INC,
            Opcode.DEC,
            Opcode.MOVE);

    final SeededRandom random;
    final HardwareBuilder hardware;
    final Choices choices;
    final Map<Integer, Integer> registers = new HashMap<>();
    private final Declaration declaration;
    private final Map<Integer, Instruction> code = new HashMap<>();
    private final List<Request> requests = new ArrayList<>();
    private final List<Integer> freeRegisters = new ArrayList<>();
    private final List<Integer> results = new ArrayList<>();
    private int start;
    private int nextData;
    private int address;
    private int physical;
    private int lastLive;
    private int steps;
    private int extraSteps = 8;
    private int limit;

    ProgramBuilder(SeededRandom random, Declaration declaration) {
        this.random = random;
        this.declaration = declaration;
        this.choices = declaration.choices();
        this.hardware = new HardwareBuilder(random, choices.geometry());
        for (int number = 1; number <= LAST_GENERAL; number++) {
            if (shows(number)) {
                freeRegisters.add(number);
            }
        }
        if (freeRegisters.size() < 8) {
            IntStream.rangeClosed(1, LAST_GENERAL)
                    .filter(number -> !shows(number))
                    .forEach(freeRegisters::add);
        }
        this.start = random.oneIn(4) ? random.between(1, 200) : 0;
        this.nextData = DATA + random.between(0, 1000);
        this.address = start;
        this.physical = hardware.main(start);
    }

    boolean has(Feature feature) {
        return declaration.features().contains(feature);
    }

    boolean has(Opcode op) {
        return !declaration.missingOpcodes().contains(op);
    }

    boolean shows(int register) {
        return !declaration.hiddenRegisters().contains(register);
    }

    boolean suitsAnyRun() {
        return Features.suitAnyRun(declaration);
    }

    /** Before any instruction of the straight path is written. */
    void startAt(int logical) {
        start = logical;
        moveTo(logical);
    }

    /** One of the opcodes, that the simulator has if it has any. */
    Opcode oneOf(Opcode... options) {
        return oneOf(Arrays.asList(options));
    }

    Opcode oneOf(List<Opcode> options) {
        List<Opcode> offered = declaration.missingOpcodes().isEmpty()
                ? options
                : options.stream().filter(this::has).toList();
        return random.pickFrom(offered.isEmpty() ? options : offered);
    }

    /** Whether a few more instructions can have registers of their own. */
    boolean hasRoom() {
        return freeRegisters.size() > 10;
    }

    /** A register that holds this value from the start, and that nothing else uses. */
    int given(int value) {
        if (freeRegisters.isEmpty()) {
            return 0;
        }
        int register = freeRegisters.remove((int) random.edgy(0, freeRegisters.size() - 1));
        if (value != 0) {
            registers.put(register, value);
        }
        return register;
    }

    /** A destination. It starts with a small value, so that writing zero to it shows. */
    int result() {

        if (!hasRoom() && !results.isEmpty()) {
            return random.pickFrom(results);
        }
        results.add(given(random.between(11, 99)));
        return results.get(results.size() - 1);
    }

    /** A copy of what has been written, in the order of physical addresses. */
    Map<Integer, Instruction> code() {
        return new TreeMap<>(code);
    }

    /** The logical address of the next instruction. */
    int here() {
        return address;
    }

    /** The step in which the next instruction runs, if nothing interrupts the program. */
    int nextStep() {
        return steps + 1;
    }

    /** Without END, a program idles until its steps run out. */
    ProgramBuilder op(Opcode op, int... operands) {
        return op(op == Opcode.END && !has(op) ? Instruction.of(Opcode.GOTO, 0) : Instruction.of(op, operands));
    }

    ProgramBuilder op(Instruction instruction) {
        lastLive = physical;
        steps++;
        return put(instruction);
    }

    /** An instruction that a jump passes over; it shows if it runs. */
    void skipped() {
        put(
                has(Opcode.INC) || has(Opcode.DEC)
                        ? Instruction.of(oneOf(Opcode.INC, Opcode.DEC), result())
                        : Instruction.of(Opcode.NOP));
    }

    private ProgramBuilder put(Instruction instruction) {
        code.put(physical++, instruction);
        address++;
        return this;
    }

    /** Gives flags to the last instruction that runs. */
    ProgramBuilder flags(boolean di, boolean ei) {
        code.put(lastLive, requireNonNull(code.get(lastLive)).withFlags(di, ei));
        return this;
    }

    /** An instruction with a visible result, that needs no rule but its own. */
    ProgramBuilder work() {
        Opcode op = oneOf(WORK);
        if (!has(op)) {
            return op(Opcode.NOP);
        }
        if (!hasRoom()) {
            return op(oneOf(Opcode.INC, Opcode.DEC), result());
        }
        return switch (op.operands()) {
            case "abc" -> op(op, given(random.between(100, 999)), given(random.between(2, 9)), result());
            case "a#c" -> op(op, given(random.between(200, 999)), random.between(1, 99), result());
            case "ac" -> op(op, given(random.between(100, 999)), result());
            default -> op(op, result());
        };
    }

    void pad(int most) {
        random.repeat(0, most, this::work);
    }

    ProgramBuilder load(int logical) {
        return access(oneOf(Opcode.LOAD, Opcode.LOADI), logical, result());
    }

    ProgramBuilder store(int logical, int value) {
        return access(oneOf(Opcode.STORE, Opcode.STOREI), logical, given(value));
    }

    /** Splits the address between base and displacement, in a way that neither wraps nor needs a negative constant. */
    ProgramBuilder access(Opcode op, int logical, int register) {
        int displacement = random.coin() ? 0 : (int) random.edgy(0, Math.min(2047, logical & Integer.MAX_VALUE));
        int base = given(logical - displacement);
        return op(op, base, op.constantBits() > 0 ? displacement : given(displacement), register);
    }

    /** The first of some plain words of M that nothing else uses. */
    int data(int words) {
        int first = nextData;
        nextData += words + random.between(1, 3);
        return first;
    }

    /** A plain word of M that starts with this value. */
    int dataWord(int value) {
        int logical = data(1);
        hardware.memory.put(hardware.main(logical), value);
        return logical;
    }

    /** Writes code off the straight path. */
    void aside(int logical, Runnable body) {
        aside(logical, hardware.main(logical), body);
    }

    void aside(int logical, int at, Runnable body) {
        int[] saved = {address, physical, steps, lastLive};
        moveTo(logical, at);
        body.run();
        moveTo(saved[0], saved[1]);
        steps = saved[2];
        lastLive = saved[3];
    }

    /** Goes on writing where a jump has gone. */
    void moveTo(int logical, int at) {
        address = logical;
        physical = at;
    }

    void moveTo(int logical) {
        moveTo(logical, hardware.main(logical));
    }

    void irq(int step, int unit) {
        request(Request.of(step, unit, random.payload(), random.payload()));
    }

    void request(Request request) {
        requests.add(request);
        extraSteps += 6;
    }

    /** Notes steps that the straight path spends without an instruction of its own. */
    void spend(int waited) {
        steps += waited;
    }

    /** Raises the step limit, for loops and transfers. */
    void allow(int more) {
        extraSteps += more;
    }

    void stopAfter(int exactly) {
        limit = exactly;
    }

    ProgramBuilder maskint(int units) {
        return op(Opcode.MASKINT, given(Snippets.mask(choices, units)));
    }

    MachineScenario finish() {
        op(Opcode.END);
        requests.sort(Comparator.comparingInt(Request::step));
        int most = limit > 0 ? limit : Math.max(steps, code.size()) + extraSteps;
        return new MachineScenario(
                choices, start, most, registers, code, hardware.memory, hardware.pages, hardware.units, requests, "");
    }
}
