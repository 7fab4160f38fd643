package drisc.tck.generators;

import static drisc.tck.rules.Rule.ACKS_NONE;
import static drisc.tck.rules.Rule.ACKS_ONE;
import static drisc.tck.rules.Rule.ANDS_MASK;
import static drisc.tck.rules.Rule.FW_FAILS;
import static drisc.tck.rules.Rule.FW_WAITS;
import static drisc.tck.rules.Rule.FW_WAIT_FAILS;
import static drisc.tck.rules.Rule.FW_WAIT_WAITS;
import static drisc.tck.rules.Rule.OBEYS_ENABLE;
import static drisc.tck.rules.Rule.RAISES_INT;
import static drisc.tck.rules.Rule.UNINT_SELECTS;

import drisc.tck.rules.Rule;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.FirmwareScenario;
import drisc.tck.spi.FirmwareState;
import drisc.tck.spi.Label;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.UnintScenario;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** Scenarios for the firmware and unint ports. */
final class ClockScenarios {
    private ClockScenarios() {}

    static Scenario handshake(Rule rule, Dice dice, Declaration declaration) {
        boolean waits = rule == FW_WAITS || rule == FW_WAIT_WAITS;
        int failingWord = rule == FW_FAILS || rule == FW_WAIT_FAILS ? dice.between(1, 2) : 0;
        return handshake(
                dice,
                declaration,
                !rule.features().isEmpty(),
                failingWord,
                () -> waits ? dice.between(1, 5) : dice.pick(0, 0, 1, 2));
    }

    static Scenario longHandshake(Dice dice, Declaration declaration) {
        boolean waitint = declaration.features().contains(Feature.WAITINT) && dice.coin();
        return handshake(dice, declaration, waitint, dice.between(0, 2), () -> dice.pick(0, 20, 70, 270));
    }

    private static Scenario handshake(
            Dice dice, Declaration declaration, boolean waitint, int failingWord, IntSupplier delay) {
        List<FirmwareScenario.Clock> clocks = new ArrayList<>();
        Supplier<Integer> noise = () -> dice.coin() ? 0 : dice.between(1, 7);
        clocks.add(new FirmwareScenario.Clock(!waitint || dice.coin(), dice.coin(), noise.get(), dice.word()));
        if (waitint) {
            for (int left = delay.getAsInt(); left >= 0; left--) {
                clocks.add(new FirmwareScenario.Clock(left == 0, dice.coin(), noise.get(), dice.word()));
            }
        }
        int repeated = dice.payload();
        boolean sameWords = dice.oneIn(4);
        for (int word = 1; word <= 2; word++) {
            for (int left = delay.getAsInt(); left > 0; left--) {
                clocks.add(new FirmwareScenario.Clock(dice.coin(), false, noise.get(), dice.word()));
            }
            clocks.add(new FirmwareScenario.Clock(
                    dice.coin(),
                    true,
                    word == failingWord ? dice.between(1, 7) : 0,
                    sameWords ? repeated : dice.payload()));
        }
        return firmware(dice, declaration.choices(), waitint, clocks);
    }

    static FirmwareScenario firmware(Dice dice, Choices choices, boolean waitint, List<FirmwareScenario.Clock> clocks) {
        FirmwareState start = new FirmwareState(
                waitint ? Label.WAIT0 : Label.TRATT_INT,
                dice.payload(),
                dice.pick(0, -1, dice.bits(), dice.bits()),
                dice.pick(0, -1, dice.bits(), dice.bits()),
                dice.payload(),
                dice.marker(),
                dice.marker(),
                dice.marker());
        int unit = (int) dice.edgy(0, choices.geometry().ioModules() - 1);
        return new FirmwareScenario(choices, start, unit, dice.between(60, 63), dice.between(60, 63), clocks);
    }

    static Scenario requests(Rule rule, Dice dice, Declaration declaration) {
        Board board = new Board(dice, declaration.choices().geometry());
        int bit = 1 << board.unit();
        int other = 1 << board.unit();
        int crowd = bit | other | (1 << board.unit());
        List<UnintScenario.Clock> clocks = new ArrayList<>();
        switch (rule) {
            case RAISES_INT -> {
                clocks.add(new UnintScenario.Clock(bit, Snippets.maskWith(dice, bit, 0), true, false));
                clocks.add(new UnintScenario.Clock(0, dice.bits(), true, false));
            }
            case ANDS_MASK ->
                clocks.add(new UnintScenario.Clock(
                        dice.coin() ? bit : bit | other, Snippets.maskWith(dice, other, bit), true, dice.coin()));
            case OBEYS_ENABLE -> clocks.add(new UnintScenario.Clock(bit, -1, false, dice.oneIn(4)));
            case ACKS_ONE -> clocks.add(new UnintScenario.Clock(dice.coin() ? bit : crowd, -1, true, true));
            case ACKS_NONE ->
                clocks.add(
                        dice.coin()
                                ? new UnintScenario.Clock(crowd, -1, true, false)
                                : new UnintScenario.Clock(dice.coin() ? 0 : bit, dice.coin() ? ~bit : -1, false, true));
            case UNINT_SELECTS ->
                dice.repeat(
                        2,
                        7,
                        () -> clocks.add(new UnintScenario.Clock(
                                dice.oneIn(3) ? crowd & dice.bits() : crowd,
                                dice.oneIn(4) ? dice.bits() : -1,
                                !dice.oneIn(8),
                                !dice.oneIn(5))));
            default -> throw Generators.noGenerator(rule);
        }
        clocks.add(new UnintScenario.Clock(rule == UNINT_SELECTS ? crowd : other, -1, true, true));
        if (rule == ACKS_NONE) {
            clocks.add(new UnintScenario.Clock(dice.coin() ? other : 0, -1, true, dice.coin()));
        }
        return inDeclaredOrder(declaration.choices(), clocks);
    }

    static Scenario longRequests(Dice dice, Declaration declaration) {
        int all = (int) ((1L << declaration.choices().geometry().ioModules()) - 1);
        List<UnintScenario.Clock> clocks = new ArrayList<>();
        boolean steady = dice.coin();
        dice.repeat(
                330,
                400,
                () -> clocks.add(new UnintScenario.Clock(
                        steady ? all : all & dice.bits() & dice.word(),
                        steady ? -1 : dice.bits() | dice.word(),
                        !dice.oneIn(20),
                        !dice.oneIn(20))));
        return inDeclaredOrder(declaration.choices(), clocks);
    }

    private static Scenario inDeclaredOrder(Choices choices, List<UnintScenario.Clock> clocks) {
        clocks.replaceAll(
                in -> new UnintScenario.Clock(in.lines(), Sketch.mask(choices, in.mask()), in.enabled(), in.ackint()));
        return new UnintScenario(choices, clocks);
    }
}
