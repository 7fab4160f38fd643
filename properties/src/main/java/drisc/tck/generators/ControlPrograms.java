package drisc.tck.generators;

import static drisc.tck.rules.Rule.BOTH_FLAGS;
import static drisc.tck.rules.Rule.DI_DISABLES;
import static drisc.tck.rules.Rule.DI_DOES_NOT_NEST;
import static drisc.tck.rules.Rule.DI_FLAG_DISABLES;
import static drisc.tck.rules.Rule.EI_ENABLES;
import static drisc.tck.rules.Rule.EI_FLAG_ENABLES;
import static drisc.tck.rules.Rule.EI_TIMING;
import static drisc.tck.rules.Rule.EI_WHILE_ENABLED;
import static drisc.tck.rules.Rule.ENABLE_KEEPS_MASK;
import static drisc.tck.rules.Rule.HELD_WHILE_DISABLED;
import static drisc.tck.rules.Rule.HELD_WHILE_MASKED;
import static drisc.tck.rules.Rule.MASK_ADMITS;
import static drisc.tck.rules.Rule.MASK_AT_ONCE;
import static drisc.tck.rules.Rule.MASK_BLOCKS;
import static drisc.tck.rules.Rule.MASK_KEEPS_ENABLE;

import drisc.tck.rules.Rule;
import drisc.tck.spi.Opcode;

/** Programs for the DI, EI and MASK rules. Each ends with the request taken, so that no "must not" stands alone. */
final class ControlPrograms {
    private ControlPrograms() {}

    static void write(Rule rule, Sketch s) {
        Dice dice = s.dice;
        int unit = s.board.unit();

        Snippets.endingRoutine(s, 0, 0);
        Snippets.preamble(s);
        int first = s.nextStep();
        switch (rule) {
            case DI_DISABLES, DI_FLAG_DISABLES, HELD_WHILE_DISABLED -> {
                switch (rule) {
                    case DI_DISABLES -> s.op(Opcode.DI);
                    case DI_FLAG_DISABLES -> Snippets.any(s).flags(true, false);
                    default -> Snippets.disable(s);
                }
                dice.repeat(0, 3, () -> Snippets.any(s));
                s.irq(dice.coin() ? first : dice.between(first, s.nextStep() - 1), unit);
                Snippets.enable(s);
            }
            case DI_DOES_NOT_NEST -> {
                dice.repeat(2, 4, () -> Snippets.disable(s));
                Snippets.enable(s);
                s.irq(dice.between(first, s.nextStep()), unit);
            }
            case BOTH_FLAGS -> {
                if (dice.oneIn(3)) {
                    Snippets.disable(s);
                }
                s.irq(s.nextStep() + (dice.oneIn(4) ? 1 : 0), unit);
                switch (dice.between(0, 3)) {
                    case 0 -> s.op(Opcode.DI).flags(dice.coin(), true);
                    case 1 -> s.op(Opcode.EI).flags(true, dice.coin());
                    default -> Snippets.any(s).flags(true, true);
                }
            }
            case EI_ENABLES -> {
                Snippets.disable(s);
                s.op(Opcode.EI).pad(2);
                s.irq(s.nextStep(), unit);
            }
            case EI_TIMING, EI_FLAG_ENABLES -> {
                Snippets.disable(s);
                s.irq(s.nextStep() + dice.between(-1, rule == EI_TIMING ? 0 : 2), unit);
                if (rule == EI_TIMING) {
                    s.op(Opcode.EI).flags(false, dice.oneIn(6));
                } else {
                    Snippets.any(s).flags(false, true);
                }
                Snippets.any(s);
            }
            case EI_WHILE_ENABLED -> {
                Snippets.enable(s);
                s.irq(s.nextStep() - dice.between(0, 1), unit);
                Snippets.disable(s);
                s.work();
                Snippets.enable(s);
            }
            default -> mask(rule, s, unit);
        }
        s.work().work();
    }

    private static void mask(Rule rule, Sketch s, int unit) {
        int bit = 1 << unit;
        Dice dice = s.dice;
        int off = Snippets.maskWith(dice, 0, bit);
        int on = Snippets.maskWith(dice, bit, 0);
        int first = s.nextStep();
        switch (rule) {
            case MASK_BLOCKS, MASK_ADMITS -> {
                int other = s.board.unit();
                if (dice.oneIn(3)) {
                    s.maskint(dice.bits());
                }
                s.maskint(Snippets.maskWith(dice, 1 << other, bit)).pad(1);
                if (rule == MASK_BLOCKS || dice.coin()) {
                    s.irq(s.nextStep(), unit);
                }
                s.pad(2);
                s.irq(s.nextStep(), other);
            }
            case HELD_WHILE_MASKED -> {
                s.maskint(off).irq(s.nextStep(), unit);
                dice.repeat(1, 3, () -> Snippets.any(s));
                s.maskint(on);
            }
            case MASK_AT_ONCE -> {
                s.maskint(off).pad(1);
                s.irq(dice.coin() ? first : s.nextStep(), unit);
                s.maskint(on);
            }
            case ENABLE_KEEPS_MASK -> {
                s.maskint(dice.coin() ? off : on);
                if (!dice.oneIn(4)) {
                    Snippets.disable(s);
                }
                Snippets.enable(s);
                s.irq(s.nextStep(), unit);
                s.work().maskint(on);
            }
            case MASK_KEEPS_ENABLE -> {
                if (dice.coin()) {
                    s.maskint(off);
                }
                Snippets.disable(s);
                s.maskint(dice.coin() ? off : on).irq(s.nextStep() + dice.between(-1, 2), unit);
                s.work();
                Snippets.enable(s);
                s.work().maskint(on);
            }
            default -> throw Generators.noGenerator(rule);
        }
    }
}
