package drisc.tck.generators;

import drisc.tck.spi.Choices;
import drisc.tck.spi.Opcode;
import java.util.EnumSet;
import java.util.List;

/** Pieces of program that several generators use. */
final class Snippets {
    static final List<Opcode> ARITHMETIC = range(Opcode.ADD, Opcode.ORI);
    static final List<Opcode> CONDITIONALS = range(Opcode.IF_EQ, Opcode.IF_GE0);

    private Snippets() {}

    static List<Opcode> range(Opcode first, Opcode last) {
        return List.copyOf(EnumSet.range(first, last));
    }

    /** An instruction of any kind that takes one step, cannot fault, and leads to the next one written. */
    static Sketch any(Sketch s) {
        Dice dice = s.dice;
        if (!s.hasRoom()) {
            return s.work();
        }
        switch (dice.between(0, 11)) {
            case 0 -> s.load(s.dataWord(dice.marker()));
            case 1 -> s.store(s.data(1), dice.marker());
            case 2 -> {
                Opcode op = s.oneOf(CONDITIONALS);
                JumpPrograms.conditional(
                        s, op, dice.between(0, 2), op.registers().length() == 2 ? 1 : 0, 2);
            }
            case 3 -> s.op(Opcode.GOTO, 2).skipped();
            case 4 -> s.op(Opcode.GOTO_R, s.given(s.here() + 2)).skipped();
            case 5 -> s.op(Opcode.CALL, s.given(s.here() + 2), s.result()).skipped();
            case 6 -> {
                if (s.oneOf(Opcode.NOP, Opcode.CLEAR) == Opcode.NOP) {
                    s.op(Opcode.NOP);
                } else {
                    s.op(Opcode.CLEAR, s.result());
                }
            }
            case 7 -> {
                Opcode op = s.oneOf(ARITHMETIC);
                int operand = dice.between(1, 9);
                s.op(
                        op,
                        s.given(dice.between(100, 999)),
                        op.constantBits() > 0 ? operand : s.given(operand),
                        s.result());
            }
            default -> s.work();
        }
        return s;
    }

    /** Often spells the reset state out, so that a wrong reset does not hide the other interrupt rules. */
    static void preamble(Sketch s) {
        if (s.dice.coin() && s.has(Opcode.EI) && s.has(Opcode.MASKINT)) {
            s.maskint(-1).op(Opcode.EI);
        }
    }

    static void disable(Sketch s) {
        if (s.dice.coin() && s.has(Opcode.DI)) {
            s.op(Opcode.DI);
        } else {
            any(s).flags(true, false);
        }
    }

    static void enable(Sketch s) {
        if (s.dice.coin() && s.has(Opcode.EI)) {
            s.op(Opcode.EI);
        } else {
            any(s).flags(false, true);
        }
    }

    /** Writes the interrupt routine, and links it in the declared way. */
    static int routine(Sketch s, Runnable body) {
        int address = Sketch.ROUTINE + s.dice.between(0, 40);
        if (s.choices.linkage() == Choices.Linkage.PCB) {
            int pcb = Sketch.PCB + s.dice.between(0, 100);
            s.registers.put(58, pcb);
            s.board.memory.put(s.board.main(pcb), address);
        } else {
            s.registers.put(60, address);
        }
        for (int register = 61; register <= 63; register++) {
            if (s.dice.coin()) {
                s.registers.put(register, s.dice.marker());
            }
        }
        s.aside(address, body);
        return address;
    }

    /** A routine that runs some instructions with interrupts as they are, and stops. */
    static void endingRoutine(Sketch s, int least, int most) {
        routine(s, () -> {
            s.dice.repeat(least, most, s::work);
            s.op(Opcode.END);
        });
    }

    /** A routine that runs disabled, and goes back. */
    static void returningRoutine(Sketch s) {
        routine(s, () -> {
            s.op(Opcode.MOVE, linked(s, 2), s.result()).flags(true, false);
            s.op(Opcode.GOTO_R, linked(s, 3)).flags(false, true);
        });
    }

    /** The register that has the linkage's nth value, which under {@code pcb} takes a load with the DI flag. */
    static int linked(Sketch s, int nth) {
        if (s.choices.linkage() == Choices.Linkage.REGISTERS) {
            return 60 + nth;
        }
        int register = s.given(0);
        s.op(Opcode.LOADI, 58, nth, register).flags(true, false);
        return register;
    }

    static void exceptionRoutine(Sketch s, Runnable body) {
        int address = Sketch.EXCEPTION_ROUTINE + s.dice.between(0, 40);
        s.registers.put(59, address);
        s.registers.putIfAbsent(62, s.dice.marker());
        s.aside(address, body);
    }

    /** Any mask in which these units are on and those are off. */
    static int maskWith(Dice dice, int on, int off) {
        return (dice.pick(0, -1, dice.bits()) | on) & ~off;
    }

    static Sketch waitint(Sketch s, int unit) {
        return s.op(Opcode.WAITINT, s.given(unit), s.given(s.dice.between(0, 9)), s.result(), s.result());
    }
}
