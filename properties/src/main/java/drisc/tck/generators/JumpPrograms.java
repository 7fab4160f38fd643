package drisc.tck.generators;

import static drisc.tck.rules.Rule.CALLS;
import static drisc.tck.rules.Rule.CALL_AT_ONCE;
import static drisc.tck.rules.Rule.GOTO_LABEL;
import static drisc.tck.rules.Rule.GOTO_REGISTER;
import static drisc.tck.rules.Rule.IF_EQUAL;
import static drisc.tck.rules.Rule.IF_NEGATIVE;
import static drisc.tck.rules.Rule.IF_ORDERED;
import static drisc.tck.rules.Rule.IF_POSITIVE;
import static drisc.tck.rules.Rule.IF_ZERO;
import static drisc.tck.rules.Rule.SIGNED_COMPARISON;

import drisc.tck.rules.Rule;
import drisc.tck.spi.Opcode;

/** Programs for the JUMP rules. */
final class JumpPrograms {
    private JumpPrograms() {}

    static void write(Rule rule, Sketch s) {
        Dice dice = s.dice;
        switch (rule) {
            case IF_EQUAL -> {
                int a = dice.word();
                branch(s, s.oneOf(Opcode.IF_EQ, Opcode.IF_NE), a, dice.coin() ? a : a ^ (1 << dice.between(0, 31)));
            }
            case IF_ORDERED -> {
                int a = dice.word(word -> word > 0 && word < Integer.MAX_VALUE);
                branch(s, ordered(s), a, dice.oneIn(4) ? dice.word(word -> word >= 0) : a + dice.between(-1, 1));
            }
            case IF_ZERO -> branch(s, s.oneOf(Opcode.IF_EQ0, Opcode.IF_NE0), dice.oneIn(3) ? 0 : dice.word(), 0);
            case IF_NEGATIVE -> branch(s, s.oneOf(Opcode.IF_LT0, Opcode.IF_LE0), dice.oneIn(3) ? 0 : dice.word(), 0);
            case IF_POSITIVE -> branch(s, s.oneOf(Opcode.IF_GT0, Opcode.IF_GE0), dice.oneIn(3) ? 0 : dice.word(), 0);
            case SIGNED_COMPARISON -> {
                int negative = dice.word(word -> word < 0);
                int other = dice.word();
                boolean swap = dice.coin();
                branch(s, ordered(s), swap ? other : negative, swap ? negative : other);
            }
            case GOTO_LABEL -> {
                int distance = distance(s, 60_000);
                s.op(Opcode.GOTO, distance);
                land(s, s.here() - 1 + distance);
            }
            case GOTO_REGISTER, CALLS, CALL_AT_ONCE -> throughRegister(rule, s);
            default -> throw Generators.noGenerator(rule);
        }
    }

    private static Opcode ordered(Sketch s) {
        return s.oneOf(Opcode.IF_LT, Opcode.IF_LE, Opcode.IF_GT, Opcode.IF_GE);
    }

    private static void branch(Sketch s, Opcode op, int a, int b) {
        conditional(s, op, a, b, distance(s, op.constantBits() == 12 ? 2047 : 60_000));
        s.work();
    }

    /** Writes the jump, and goes on writing wherever it will lead. The other way leads to an instruction too. */
    static void conditional(Sketch s, Opcode op, int a, int b, int distance) {
        int target = s.here() + distance;
        if (op.registers().length() == 2) {
            int first = s.given(a);
            s.op(op, first, a == b && s.dice.oneIn(4) ? first : s.given(b), distance);
        } else {
            s.op(op, s.given(a), distance);
        }
        boolean taken =
                switch (op) {
                    case IF_EQ, IF_EQ0 -> a == b;
                    case IF_NE, IF_NE0 -> a != b;
                    case IF_LT, IF_LT0 -> a < b;
                    case IF_LE, IF_LE0 -> a <= b;
                    case IF_GT, IF_GT0 -> a > b;
                    default -> a >= b;
                };
        if (taken) {
            s.skipped();
            s.moveTo(target);
        } else if (distance != 2) {
            s.aside(target, s::skipped);
        }
    }

    /** Mostly a short hop; sometimes far, or back, for which the program first jumps ahead. */
    private static int distance(Sketch s, int widest) {
        int most = (int) Math.min(widest, s.board.geometry.mainWords() - 2500);
        return switch (s.dice.between(0, 5)) {
            case 0 -> (int) s.dice.edgy(8, most);
            case 1, 2 -> {
                int back = (int) s.dice.edgy(4, s.dice.pick(9, most + 1));
                int from = s.here() + back + 4;
                s.op(Opcode.GOTO_R, s.given(from)).moveTo(from);
                yield -back;
            }
            default -> s.dice.pick(2, 2, 5, 6);
        };
    }

    private static void land(Sketch s, int target) {
        s.skipped();
        s.moveTo(target);
        s.work();
    }

    private static void throughRegister(Rule rule, Sketch s) {
        s.pad(1);
        int target = s.here() > 20 && s.dice.coin()
                ? s.dice.between(0, 10)
                : s.here() + s.dice.between(3, s.dice.pick(9, 7000));
        int register = s.given(target);
        if (rule == GOTO_REGISTER) {
            s.op(Opcode.GOTO_R, register);
        } else {
            s.op(Opcode.CALL, register, rule == CALLS ? s.result() : register);
        }
        land(s, target);
    }
}
