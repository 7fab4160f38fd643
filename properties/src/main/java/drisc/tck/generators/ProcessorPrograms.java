package drisc.tck.generators;

import static drisc.tck.rules.Rule.ADDS;
import static drisc.tck.rules.Rule.ANDS;
import static drisc.tck.rules.Rule.DIVIDES;
import static drisc.tck.rules.Rule.DIVISION_SIGNS;
import static drisc.tck.rules.Rule.END_STOPS;
import static drisc.tck.rules.Rule.IC_ADVANCES;
import static drisc.tck.rules.Rule.LOADS;
import static drisc.tck.rules.Rule.MULTIPLIES;
import static drisc.tck.rules.Rule.ONLY_DESTINATION;
import static drisc.tck.rules.Rule.ORS;
import static drisc.tck.rules.Rule.R0_IS_ZERO;
import static drisc.tck.rules.Rule.RESET_REGISTERS;
import static drisc.tck.rules.Rule.SHORT_FORMS;
import static drisc.tck.rules.Rule.SIGNED_CONSTANT;
import static drisc.tck.rules.Rule.STEP_LIMIT;
import static drisc.tck.rules.Rule.STORES;
import static drisc.tck.rules.Rule.SUBTRACTS;
import static drisc.tck.rules.Rule.TAKES_REMAINDER;
import static drisc.tck.rules.Rule.UNWRITTEN_IS_ZERO;
import static drisc.tck.rules.Rule.WRAPS;

import drisc.tck.rules.Rule;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Registers;
import drisc.tck.spi.Request;

/** Programs for the CPU, ALU and MEM rules. */
final class ProcessorPrograms {
    private ProcessorPrograms() {}

    static void write(Rule rule, Sketch s) {
        Dice dice = s.dice;
        switch (rule) {
            case IC_ADVANCES, END_STOPS -> {
                dice.repeat(1, 3, s::work);
                if (rule == END_STOPS) {
                    s.stopAfter(s.nextStep() + dice.pick(0, 1, 9));
                    s.op(Opcode.END).work();
                }
            }
            case ONLY_DESTINATION -> {
                Snippets.any(s).work();
                for (int register = 1; register < Registers.COUNT; register++) {
                    if (dice.oneIn(4) && register > 57) {
                        s.registers.put(register, dice.marker());
                    }
                }
                dice.repeat(0, 30, () -> s.given(dice.marker()));
            }
            case R0_IS_ZERO -> zeroRegister(s);
            case RESET_REGISTERS ->
                s.op(Opcode.MOVE, s.given(dice.coin() ? 0 : dice.word()), s.result())
                        .work();
            case STEP_LIMIT -> {
                dice.repeat(1, 6, s::work);
                s.stopAfter((int) dice.edgy(1, s.nextStep() - 1));
            }
            case ADDS -> plain(s, Opcode.ADD, Opcode.ADDI);
            case SUBTRACTS -> plain(s, Opcode.SUB, Opcode.SUBI);
            case MULTIPLIES -> plain(s, Opcode.MUL, Opcode.MULI);
            case DIVIDES -> plain(s, Opcode.DIV, Opcode.DIVI);
            case TAKES_REMAINDER -> plain(s, Opcode.MOD, Opcode.MODI);
            case ANDS -> plain(s, Opcode.AND, Opcode.ANDI);
            case ORS -> plain(s, Opcode.OR, Opcode.ORI);
            case SHORT_FORMS -> shortForm(s);
            case SIGNED_CONSTANT -> negativeConstant(s);
            case WRAPS -> overflow(s);
            case DIVISION_SIGNS -> signedDivision(s);
            case LOADS -> dice.repeat(1, 2, () -> load(s));
            case STORES -> dice.repeat(1, 2, () -> store(s));
            case UNWRITTEN_IS_ZERO -> s.load(s.dataWord(dice.marker()) + dice.pick(1, -1, 512, 2048));
            default -> throw Generators.noGenerator(rule);
        }
    }

    private static void zeroRegister(Sketch s) {
        int value = s.dice.marker();
        switch (s.dice.between(s.has(Feature.WAITINT) ? -1 : 0, 5)) {
            case -1 -> {
                boolean first = s.dice.coin();
                s.request(Request.of(1, 0, value, value));
                s.op(Opcode.WAITINT, 0, 0, first ? 0 : s.result(), first ? s.result() : 0);
            }
            case 0 -> s.op(Opcode.MOVE, s.given(value), 0);
            case 1 -> s.op(s.oneOf(Opcode.INC, Opcode.DEC), 0);
            case 2 -> s.access(s.oneOf(Opcode.LOAD, Opcode.LOADI), s.dataWord(value), 0);
            case 3 -> s.op(Opcode.CALL, s.given(s.here() + 1), 0);
            default -> arithmetic(s, s.oneOf(Snippets.ARITHMETIC), s.dice.between(100, 999), s.dice.between(2, 9), 0);
        }
        s.op(s.oneOf(Opcode.ADD, Opcode.OR), s.given(value), 0, s.result());
    }

    /** Operands that need neither wrapping, nor a negative constant, nor the signs of division. */
    private static void plain(Sketch s, Opcode withRegister, Opcode withConstant) {
        s.dice.repeat(1, 2, () -> {
            Opcode op = s.oneOf(withRegister, withConstant);
            while (true) {
                int a = s.dice.word();
                int b = op == withConstant
                        ? (int) s.dice.edgy(0, s.dice.pick(9, 2047))
                        : s.dice.oneIn(8) ? a : s.dice.word();
                if (!(Arithmetic.divides(op) && (a < 0 || b <= 0)) && !Arithmetic.overflows(op, a, b)) {
                    arithmetic(s, op, a, b);
                    return;
                }
            }
        });
    }

    private static void arithmetic(Sketch s, Opcode op, int a, int b) {
        arithmetic(s, op, a, b, -1);
    }

    /** With a negative destination it picks one: fresh, an operand, or one of the registers that the firmware also uses. */
    private static void arithmetic(Sketch s, Opcode op, int a, int b, int destination) {
        int first = s.given(a);
        int second = op.constantBits() > 0 ? b : a == b ? first : s.given(b);
        int high = s.dice.between(58, 63);
        int chosen =
                switch (s.dice.between(0, 7)) {
                    case 0 -> first;
                    case 1 -> op.constantBits() > 0 ? first : second;
                    case 2 -> s.shows(high) ? high : first;
                    default -> s.result();
                };
        s.op(op, first, second, destination < 0 ? chosen : destination);
    }

    private static void shortForm(Sketch s) {
        Opcode op = s.oneOf(Opcode.CLEAR, Opcode.INC, Opcode.DEC, Opcode.MOVE);
        int register = s.given(
                s.dice.oneIn(3)
                        ? s.dice.between(-1, 1)
                        : s.dice.word(word -> word != Integer.MAX_VALUE && word != Integer.MIN_VALUE));
        if (op == Opcode.MOVE) {
            s.op(op, register, s.result());
        } else {
            s.op(op, register);
        }
    }

    private static void negativeConstant(Sketch s) {
        int k = (int) s.dice.edgy(-2048, -1);
        Opcode op = s.oneOf(
                Opcode.ADDI,
                Opcode.SUBI,
                Opcode.MULI,
                Opcode.DIVI,
                Opcode.MODI,
                Opcode.ANDI,
                Opcode.ORI,
                Opcode.LOADI,
                Opcode.STOREI);
        if (op == Opcode.LOADI || op == Opcode.STOREI) {
            s.op(op, s.given(s.dataWord(s.dice.marker()) - k), k, s.result());
        } else {
            arithmetic(s, op, s.dice.between(5000, 999_999), k, s.result());
        }
    }

    private static void overflow(Sketch s) {
        Dice dice = s.dice;
        switch (dice.between(0, 9)) {
            case 0 -> s.op(Opcode.INC, s.given(Integer.MAX_VALUE));
            case 1 -> s.op(Opcode.DEC, s.given(Integer.MIN_VALUE));
            case 2 -> arithmetic(s, s.oneOf(Opcode.DIV, Opcode.DIVI, Opcode.MOD, Opcode.MODI), Integer.MIN_VALUE, -1);
            case 3 -> {
                int address = s.dataWord(dice.marker());
                s.op(
                        s.oneOf(Opcode.LOAD, Opcode.STORE),
                        s.given(Integer.MIN_VALUE + address),
                        s.given(Integer.MIN_VALUE),
                        s.result());
            }
            default -> {
                Opcode op = s.oneOf(Opcode.ADD, Opcode.ADDI, Opcode.SUB, Opcode.SUBI, Opcode.MUL, Opcode.MULI);
                int b = op.constantBits() > 0 ? dice.between(2, 2047) : dice.word(word -> word > 1 || word < -1);
                arithmetic(s, op, dice.word(a -> Arithmetic.overflows(op, a, b)), b);
            }
        }
    }

    private static void signedDivision(Sketch s) {
        Opcode op = s.oneOf(Opcode.DIV, Opcode.DIVI, Opcode.MOD, Opcode.MODI);
        int b = op.constantBits() > 0
                ? s.dice.between(2, s.dice.pick(9, 2047))
                : s.dice.word(word -> word != 0 && word != -1);
        arithmetic(s, op, s.dice.word(a -> a < 0 || (b < 0 && a != 0)), b);
    }

    private static int nearAddress(Sketch s) {
        long most = Math.min(65535, s.board.geometry.mainWords() - 1);
        return s.dice.oneIn(3) ? (int) s.dice.edgy(Board.PROGRAM_SPACE, most) : s.data(1);
    }

    private static void load(Sketch s) {
        int address = nearAddress(s);
        s.board.memory.put(s.board.main(address), s.dice.payload());
        if (s.dice.oneIn(4)) {
            int below = s.dice.between(1, 5000);
            int base = s.given(address + below);
            s.op(Opcode.LOAD, base, s.given(-below), s.dice.coin() ? base : s.result());
        } else {
            s.load(address);
        }
    }

    private static void store(Sketch s) {
        int address = nearAddress(s);
        s.board.memory.put(s.board.main(address), s.dice.marker());
        s.dice.repeat(1, 2, () -> s.store(address, s.dice.oneIn(6) ? 0 : s.dice.payload()));
        s.load(address);
    }
}
