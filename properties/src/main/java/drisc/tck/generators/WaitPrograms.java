package drisc.tck.generators;

import static drisc.tck.rules.Rule.WAITS;
import static drisc.tck.rules.Rule.WAIT_BAD_UNIT;
import static drisc.tck.rules.Rule.WAIT_FAILS;
import static drisc.tck.rules.Rule.WAIT_HOLDS_OTHERS;
import static drisc.tck.rules.Rule.WAIT_IGNORES_EVENT;
import static drisc.tck.rules.Rule.WAIT_KEEPS_ENABLE;
import static drisc.tck.rules.Rule.WAIT_MAKES_TEST;
import static drisc.tck.rules.Rule.WAIT_RECEIVES;
import static drisc.tck.rules.Rule.WAIT_RESTORES_MASK;
import static drisc.tck.rules.Rule.WAIT_SAME_REGISTER;
import static drisc.tck.rules.Rule.WAIT_WHILE_BLOCKED;

import drisc.tck.rules.Rule;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Request;

/** Programs for the WAIT rules. */
final class WaitPrograms {
    private WaitPrograms() {}

    static void write(Rule rule, Sketch s) {
        Dice dice = s.dice;
        int unit = s.board.unit();
        int other = s.board.unit();
        Snippets.endingRoutine(s, 0, 0);
        Snippets.preamble(s);
        int delay = dice.between(rule == WAITS || rule == WAIT_HOLDS_OTHERS ? 1 : 0, 3);
        int event = dice.between(1, 9);
        int eventRegister = s.given(rule == WAIT_IGNORES_EVENT ? event + dice.between(1, 9) : event);
        int first = s.result();
        int second = rule == WAIT_SAME_REGISTER ? first : s.result();
        before(rule, s, unit, other);
        int step = s.nextStep();
        int failing = rule == WAIT_FAILS ? dice.between(1, 2) : 0;
        boolean early = rule == WAIT_WHILE_BLOCKED && delay == 0 && dice.coin();
        s.request(new Request(early ? step - 1 : step + delay, unit, event, dice.payload(), failing));
        int name = s.given(rule == WAIT_BAD_UNIT ? badUnit(s, unit) : unit);
        boolean overlap = rule == WAIT_RECEIVES && dice.oneIn(4);
        s.op(
                        Opcode.WAITINT,
                        name,
                        eventRegister,
                        overlap ? name : first,
                        overlap && dice.coin() ? eventRegister : second)
                .flags(rule == WAIT_FAILS && dice.oneIn(3), rule == WAIT_FAILS && dice.oneIn(4))
                .spend(delay);
        switch (rule) {
            case WAIT_HOLDS_OTHERS -> s.irq(dice.between(step, step + delay - 1), other);
            case WAIT_MAKES_TEST -> s.irq(step + delay, other);
            case WAIT_RESTORES_MASK, WAIT_KEEPS_ENABLE, WAIT_FAILS -> s.irq(s.nextStep(), dice.oneIn(3) ? unit : other);
            default -> {}
        }
        s.work();
        if (rule == WAIT_KEEPS_ENABLE) {
            Snippets.enable(s);
            s.work();
        }
    }

    private static void before(Rule rule, Sketch s, int unit, int other) {
        Dice dice = s.dice;
        if (rule == WAIT_BAD_UNIT || rule == WAIT_FAILS) {
            Snippets.exceptionRoutine(
                    s,
                    () -> (rule == WAIT_FAILS && dice.oneIn(4) ? Snippets.waitint(s, other) : s.work())
                            .work()
                            .op(Opcode.END));
        }
        if ((rule == WAIT_RESTORES_MASK || rule == WAIT_FAILS) && !dice.oneIn(4)) {
            s.maskint(dice.coin() ? Snippets.maskWith(dice, 1 << other, 1 << unit) : dice.bits());
        } else if (rule == WAIT_WHILE_BLOCKED && dice.coin()) {
            s.maskint(Snippets.maskWith(dice, 0, 1 << unit));
        } else if (rule == WAIT_WHILE_BLOCKED || (rule == WAIT_KEEPS_ENABLE && dice.coin())) {
            Snippets.disable(s);
        }
    }

    private static int badUnit(Sketch s, int unit) {
        int count = s.board.geometry.ioModules();
        return s.dice.pick(
                count,
                -1,
                unit + 32,
                unit + 256,
                unit + Integer.MIN_VALUE,
                s.dice.word(word -> word < 0 || word >= count));
    }
}
