package drisc.tck.generators;

import static drisc.tck.rules.Rule.FW_10_LOW_BITS;
import static drisc.tck.rules.Rule.FW_2_WAITS;
import static drisc.tck.rules.Rule.FW_5_FAILS;
import static drisc.tck.rules.Rule.FW_7_WAIT_WAITS;
import static drisc.tck.rules.Rule.FW_9_WAIT_FAILS;
import static drisc.tck.rules.Rule.UNINT_1_RAISES_INT;
import static drisc.tck.rules.Rule.UNINT_2_ANDS_MASK;
import static drisc.tck.rules.Rule.UNINT_3_OBEYS_ENABLE;
import static drisc.tck.rules.Rule.UNINT_4_ACKS_ONE;
import static drisc.tck.rules.Rule.UNINT_5_ACKS_NONE;
import static drisc.tck.rules.Rule.UNINT_6_SELECTS;

import drisc.tck.rules.Rule;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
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

    static Scenario handshake(Rule rule, SeededRandom random, Declaration declaration) {
        boolean waits = rule == FW_2_WAITS || rule == FW_7_WAIT_WAITS;
        int failingWord =
                rule == FW_5_FAILS || rule == FW_10_LOW_BITS || rule == FW_9_WAIT_FAILS ? random.between(1, 2) : 0;
        boolean waitint = !rule.features().isEmpty();
        IntSupplier delay = () -> waits ? random.between(1, 5) : random.pick(0, 0, 1, 2);
        List<FirmwareScenario.Clock> clocks = new ArrayList<>();
        Supplier<Integer> noise = () -> random.coin() ? 0 : random.between(1, 7);
        clocks.add(new FirmwareScenario.Clock(!random.oneIn(3), random.coin(), noise.get(), random.word()));
        if (waitint) {
            for (int left = delay.getAsInt(); left >= 0; left--) {
                clocks.add(new FirmwareScenario.Clock(left == 0, random.coin(), noise.get(), random.word()));
            }
        }
        int repeated = random.payload();
        boolean sameWords = random.oneIn(4);
        for (int word = 1; word <= 2; word++) {
            for (int left = delay.getAsInt(); left > 0; left--) {
                clocks.add(new FirmwareScenario.Clock(random.coin(), false, noise.get(), random.word()));
            }
            clocks.add(new FirmwareScenario.Clock(
                    random.coin(),
                    true,
                    word == failingWord ? random.between(1, 7) : 0,
                    sameWords ? repeated : random.payload()));
        }
        return firmware(random, declaration.choices(), waitint, clocks);
    }

    static FirmwareScenario firmware(
            SeededRandom random, Choices choices, boolean waitint, List<FirmwareScenario.Clock> clocks) {
        int unit = (int) random.edgy(0, choices.geometry().ioModules() - 1);
        FirmwareState start = new FirmwareState(
                waitint ? Label.WAIT0 : Label.TRATT_INT,
                random.payload(),
                random.pick(0, -1, random.bits(), random.bits()),
                random.pick(0, -1, random.bits(), random.bits(), Snippets.mask(choices, 1 << unit)),
                random.payload(),
                random.marker(),
                random.marker(),
                random.marker());
        return new FirmwareScenario(choices, start, unit, random.between(60, 63), random.between(60, 63), clocks);
    }

    static Scenario requests(Rule rule, SeededRandom random, Declaration declaration) {
        HardwareBuilder hardware =
                new HardwareBuilder(random, declaration.choices().geometry());
        int bit = 1 << hardware.unit();
        int other = 1 << hardware.unit();
        int crowd = bit | other | (1 << hardware.unit());
        List<UnintScenario.Clock> clocks = new ArrayList<>();
        switch (rule) {
            case UNINT_1_RAISES_INT -> {
                clocks.add(new UnintScenario.Clock(bit, Snippets.maskWith(random, bit, 0), true, false));
                clocks.add(new UnintScenario.Clock(0, random.bits(), true, false));
            }
            case UNINT_2_ANDS_MASK ->
                clocks.add(new UnintScenario.Clock(
                        random.coin() ? bit : bit | other,
                        Snippets.maskWith(random, random.coin() ? other : 0, bit),
                        true,
                        random.coin()));
            case UNINT_3_OBEYS_ENABLE -> clocks.add(new UnintScenario.Clock(bit, -1, false, random.oneIn(4)));
            case UNINT_4_ACKS_ONE -> clocks.add(new UnintScenario.Clock(random.coin() ? bit : crowd, -1, true, true));
            case UNINT_5_ACKS_NONE ->
                clocks.add(
                        random.coin()
                                ? new UnintScenario.Clock(crowd, -1, true, false)
                                : new UnintScenario.Clock(
                                        random.coin() ? 0 : bit, random.coin() ? ~bit : -1, false, true));
            case UNINT_6_SELECTS ->
                random.repeat(
                        2,
                        7,
                        () -> clocks.add(new UnintScenario.Clock(
                                random.oneIn(3) ? crowd & random.bits() : crowd,
                                random.oneIn(4) ? random.bits() : -1,
                                !random.oneIn(8),
                                !random.oneIn(5))));
            default -> throw Generators.noGenerator(rule);
        }
        clocks.add(new UnintScenario.Clock(rule == UNINT_6_SELECTS ? crowd : other, -1, true, true));
        if (rule == UNINT_5_ACKS_NONE) {
            clocks.add(new UnintScenario.Clock(random.coin() ? other : 0, -1, true, random.coin()));
        }
        return inDeclaredOrder(declaration.choices(), clocks);
    }

    static Scenario inDeclaredOrder(Choices choices, List<UnintScenario.Clock> clocks) {
        clocks.replaceAll(in ->
                new UnintScenario.Clock(in.lines(), Snippets.mask(choices, in.mask()), in.enabled(), in.ackint()));
        return new UnintScenario(choices, clocks);
    }
}
