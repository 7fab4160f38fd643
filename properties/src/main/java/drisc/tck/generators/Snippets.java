package drisc.tck.generators;

import drisc.tck.rules.Features;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.EnumSet;
import java.util.List;

/** Pieces of program that several generators use. */
public final class Snippets {
    public static final List<Opcode> ARITHMETIC = range(Opcode.ADD, Opcode.ORI);
    public static final List<Opcode> CONDITIONALS = range(Opcode.IF_EQ, Opcode.IF_GE0);

    private static final List<List<Opcode>> KINDS = List.of(
            List.of(Opcode.LOAD, Opcode.LOADI),
            List.of(Opcode.STORE, Opcode.STOREI),
            CONDITIONALS,
            List.of(Opcode.GOTO),
            List.of(Opcode.GOTO_R),
            List.of(Opcode.CALL),
            List.of(Opcode.NOP, Opcode.CLEAR),
            ARITHMETIC,
            ProgramBuilder.WORK,
            ProgramBuilder.WORK,
            ProgramBuilder.WORK,
            ProgramBuilder.WORK);

    private Snippets() {}

    static List<Opcode> range(Opcode first, Opcode last) {
        return List.copyOf(EnumSet.range(first, last));
    }

    /** Whether it puts a result in Rc. */
    public static boolean writes(Instruction i) {
        return i.op().registers().contains("c") && i.op() != Opcode.STORE && i.op() != Opcode.STOREI;
    }

    /** One that the simulator has, if it has any. */
    public static Opcode oneOffered(SeededRandom random, Declaration declaration, List<Opcode> options) {
        Opcode op = random.pickFrom(options);
        return Features.offers(declaration, op)
                ? op
                : options.stream()
                        .filter(each -> Features.offers(declaration, each))
                        .findFirst()
                        .orElse(op);
    }

    /** The mask word in which just these units, by bit 2^i, are unmasked. */
    public static int mask(Choices choices, int units) {
        return choices.maskOrder() == Choices.MaskOrder.LSB_FIRST ? units : Integer.reverse(units);
    }

    /** An instruction of any kind that takes one step, cannot fault, and leads to the next one written. */
    static ProgramBuilder any(ProgramBuilder s) {
        if (!s.hasRoom()) {
            return s.work();
        }
        Opcode op = s.oneOf(s.random.pickFrom(KINDS));
        if (CONDITIONALS.contains(op)) {
            return on(s, op, s.random.between(0, 2), op.registers().length() == 2 ? 1 : 0);
        }
        return on(s, op, s.random.between(100, 999), s.random.between(1, 9));
    }

    /** That instruction, on those operands if it computes or compares. It leads to the next one written. */
    static ProgramBuilder on(ProgramBuilder s, Opcode op, int a, int b) {
        switch (op) {
            case LOAD, LOADI -> s.access(op, s.dataWord(s.random.marker()), s.result());
            case STORE, STOREI -> s.access(op, s.data(1), s.given(s.random.marker()));
            case GOTO -> s.op(op, 2).skipped();
            case GOTO_R -> s.op(op, s.given(s.here() + 2)).skipped();
            case CALL -> s.op(op, s.given(s.here() + 2), s.result()).skipped();
            case START_PROCESS -> s.op(op, s.given(0), s.given(s.here() + 2)).skipped();
            case MASKINT -> s.maskint(s.random.pick(0, -1, s.random.bits()));
            default -> {
                switch (op.operands()) {
                    case "abc" -> s.op(op, s.given(a), s.given(b), s.result());
                    case "a#c" -> s.op(op, s.given(a), b, s.result());
                    case "ac" -> s.op(op, s.given(a), s.result());
                    case "c" -> s.op(op, s.given(a));
                    case "" -> s.op(op);
                    default -> JumpPrograms.conditional(s, op, a, b, 2);
                }
            }
        }
        return s;
    }

    /** Often spells the reset state out, so that a wrong reset does not hide the other interrupt rules. */
    static void preamble(ProgramBuilder s) {
        if (s.random.coin() && s.has(Opcode.EI) && s.has(Opcode.MASKINT)) {
            s.maskint(-1).op(Opcode.EI);
        }
    }

    static void disable(ProgramBuilder s) {
        if (s.random.coin() && s.has(Opcode.DI)) {
            s.op(Opcode.DI);
        } else {
            any(s).flags(true, false);
        }
    }

    static void enable(ProgramBuilder s) {
        if (s.random.coin() && s.has(Opcode.EI)) {
            s.op(Opcode.EI);
        } else {
            any(s).flags(false, true);
        }
    }

    /** Writes the interrupt routine, and links it in the declared way. */
    static int routine(ProgramBuilder s, Runnable body) {
        int address = ProgramBuilder.ROUTINE + s.random.between(0, 40);
        if (s.choices.linkage() == Choices.Linkage.PCB) {
            int pcb = ProgramBuilder.PCB + s.random.between(0, 100);
            s.registers.put(58, pcb);
            s.hardware.memory.put(s.hardware.main(pcb), address);
        } else {
            s.registers.put(60, address);
        }
        for (int register = 61; register <= 63; register++) {
            if (s.random.coin()) {
                s.registers.put(register, s.random.marker());
            }
        }
        s.aside(address, body);
        return address;
    }

    /** A routine that runs some instructions with interrupts as they are, and stops. */
    static void endingRoutine(ProgramBuilder s, int least, int most) {
        routine(s, () -> {
            s.random.repeat(least, most, s::work);
            s.op(Opcode.END);
        });
    }

    /** A routine that runs disabled, and goes back. */
    static void returningRoutine(ProgramBuilder s) {
        routine(s, () -> {
            s.op(Opcode.MOVE, linked(s, 2), s.result()).flags(true, false);
            s.op(Opcode.GOTO_R, linked(s, 3)).flags(false, true);
        });
    }

    /** The register that has the linkage's nth value, which under {@code pcb} takes a load with the DI flag. */
    static int linked(ProgramBuilder s, int nth) {
        if (s.choices.linkage() == Choices.Linkage.REGISTERS) {
            return 60 + nth;
        }
        int register = s.given(0);
        s.op(Opcode.LOADI, 58, nth, register).flags(true, false);
        return register;
    }

    static void exceptionRoutine(ProgramBuilder s, Runnable body) {
        int address = ProgramBuilder.EXCEPTION_ROUTINE + s.random.between(0, 40);
        s.registers.put(59, address);
        s.registers.putIfAbsent(62, s.random.marker());
        s.aside(address, body);
    }

    /** Any mask in which these units are on and those are off. */
    static int maskWith(SeededRandom random, int on, int off) {
        return (random.pick(0, -1, random.bits()) | on) & ~off;
    }

    static ProgramBuilder waitint(ProgramBuilder s, int unit) {
        return s.op(Opcode.WAITINT, s.given(unit), s.given(s.random.between(0, 9)), s.result(), s.result());
    }

    public static int withSpareBits(SeededRandom random, Instruction instruction) {
        int spareBits = 24
                - 6 * instruction.op().registers().length()
                - instruction.op().constantBits();
        return instruction.word() | (random.bits() & ((1 << spareBits) - 1)) << 2;
    }
}
