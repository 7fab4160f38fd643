package drisc.tck.properties;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.properties.support.Checks;
import drisc.tck.properties.support.Message;
import drisc.tck.properties.support.Rig;
import drisc.tck.properties.support.Seeded;
import drisc.tck.rules.Rule;
import drisc.tck.spi.FirmwareState;
import drisc.tck.spi.FirmwareTrace;
import drisc.tck.spi.Label;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class FwProperties extends Seeded {
    @Property
    @Checks(Rule.FW_ACKNOWLEDGES)
    void trattIntAcknowledgesInOneClock(@ForAll Rig rig) {
        assertThat(rig.interrupt(rig.inputs().anything(1))).containsExactly(acknowledging(rig.at(Label.INT1)));
    }

    @Property
    @Checks(Rule.FW_WAITS)
    void withoutRdyinNothingHappens(
            @ForAll Rig rig,
            @ForAll @IntRange(min = 1, max = 80) int first,
            @ForAll @IntRange(min = 1, max = 80) int second) {
        List<FirmwareTrace.Clock> clocks = rig.interrupt(
                rig.inputs().anything(1).notReady(first).word(rig.r61()).notReady(second));
        assertThat(clocks.subList(1, 1 + first)).isEqualTo(Collections.nCopies(first, idle(rig.at(Label.INT1))));
        assertThat(clocks.subList(2 + first, clocks.size()))
                .isEqualTo(Collections.nCopies(second, idle(rig.at(Label.INT2))));
    }

    @Property
    @Checks(Rule.FW_FIRST_WORD)
    void int1TakesTheFirstWord(@ForAll Rig rig, @ForAll @IntRange(min = 0, max = 3) int delay, @ForAll int word) {
        assertThat(rig.interrupt(rig.inputs().anything(1).notReady(delay).word(word)))
                .hasSize(delay + 2)
                .endsWith(taking(new FirmwareState(
                        Label.INT2, rig.ic(), rig.n(), rig.mask(), rig.r60(), word, rig.r62(), rig.r63())));
    }

    @Property
    @Checks(Rule.FW_SECOND_WORD)
    void int2TakesTheSecondAndCalls(
            @ForAll Rig rig, @ForAll @IntRange(min = 0, max = 3) int delay, @ForAll Message message) {
        assertThat(rig.interrupt(rig.inputs()
                        .anything(1)
                        .word(message.word1())
                        .notReady(delay)
                        .word(message.word2())
                        .anything(2)))
                .hasSize(delay + 3)
                .endsWith(taking(new FirmwareState(
                        Label.CH0,
                        rig.r60(),
                        rig.n(),
                        rig.mask(),
                        rig.r60(),
                        message.word1(),
                        message.word2(),
                        rig.ic())));
    }

    @Property
    @Checks(Rule.FW_FAILS)
    void aFailedWordGoesToTrattEcc(@ForAll Rig rig, @ForAll @IntRange(min = 1, max = 7) int esito, @ForAll int word) {
        assertThat(rig.interrupt(rig.inputs().anything(1).failure(esito).anything(2)))
                .hasSize(2)
                .endsWith(failing(rig, esito, rig.r61()));
        assertThat(rig.interrupt(
                        rig.inputs().anything(1).word(word).failure(esito).anything(2)))
                .hasSize(3)
                .endsWith(failing(rig, esito, word));
    }

    @Property
    @Checks(Rule.FW_WAIT_MASKS)
    void wait0LeavesOneBitInTheMask(@ForAll Rig rig) {
        assertThat(rig.waitint(60, 61, rig.inputs().anything(1))).containsExactly(idle(rig.waitingAt(Label.WAIT1)));
    }

    @Property
    @Checks(Rule.FW_WAIT_WAITS)
    void waitintWaitsForIntAndThenForEachWord(
            @ForAll Rig rig,
            @ForAll @IntRange(min = 0, max = 40) int noInt,
            @ForAll @IntRange(min = 0, max = 40) int first,
            @ForAll @IntRange(min = 0, max = 40) int second,
            @ForAll int word) {
        List<FirmwareTrace.Clock> expected =
                new ArrayList<>(Collections.nCopies(1 + noInt, idle(rig.waitingAt(Label.WAIT1))));
        expected.add(acknowledging(rig.waitingAt(Label.WAIT2)));
        expected.addAll(Collections.nCopies(first, idle(rig.waitingAt(Label.WAIT2))));
        expected.add(taking(rig.waitingAt(Label.WAIT3)));
        expected.addAll(Collections.nCopies(second, idle(rig.waitingAt(Label.WAIT3))));
        assertThat(rig.waitint(
                        62,
                        63,
                        rig.inputs()
                                .anything(1)
                                .withoutInt(noInt)
                                .withInt()
                                .notReady(first)
                                .word(word)
                                .notReady(second)))
                .isEqualTo(expected);
    }

    @Property
    @Checks(Rule.FW_WAIT_RECEIVES)
    void onlyWait3WritesTheRegisters(
            @ForAll Rig rig,
            @ForAll @IntRange(min = 60, max = 63) int a,
            @ForAll @IntRange(min = 60, max = 63) int b,
            @ForAll Message message) {
        int[] r = {rig.r60(), rig.r61(), rig.r62(), rig.r63()};
        r[a - 60] = message.word1();
        r[b - 60] = message.word2();
        assertThat(rig.waitint(
                        a,
                        b,
                        rig.inputs()
                                .anything(1)
                                .withInt()
                                .word(message.word1())
                                .word(message.word2())
                                .anything(2)))
                .hasSize(4)
                .endsWith(
                        taking(rig.waitingAt(Label.WAIT3)),
                        taking(new FirmwareState(
                                Label.CH0, rig.ic() + 1, rig.n(), rig.mask(), r[0], r[1], r[2], r[3])));
    }

    @Property
    @Checks(Rule.FW_WAIT_FAILS)
    void aFailedWordRestoresTheMaskAndWritesNoRegister(
            @ForAll Rig rig,
            @ForAll @IntRange(min = 60, max = 63) int a,
            @ForAll @IntRange(min = 1, max = 7) int esito,
            @ForAll int word) {
        assertThat(rig.waitint(
                        a, 62, rig.inputs().anything(1).withInt().failure(esito).anything(2)))
                .hasSize(3)
                .endsWith(failing(rig, esito, rig.r61()));
        assertThat(rig.waitint(
                        a,
                        62,
                        rig.inputs()
                                .anything(1)
                                .withInt()
                                .word(word)
                                .failure(esito)
                                .anything(2)))
                .hasSize(4)
                .endsWith(failing(rig, esito, rig.r61()));
    }

    private static FirmwareTrace.Clock idle(FirmwareState state) {
        return new FirmwareTrace.Clock(state, false, false, false, false);
    }

    private static FirmwareTrace.Clock acknowledging(FirmwareState state) {
        return new FirmwareTrace.Clock(state, true, true, false, false);
    }

    private static FirmwareTrace.Clock taking(FirmwareState state) {
        return new FirmwareTrace.Clock(state, false, false, true, true);
    }

    private static FirmwareTrace.Clock failing(Rig rig, int esito, int r61) {
        int n = rig.n() - Math.floorMod(rig.n(), 8) + esito;
        FirmwareState state =
                new FirmwareState(Label.TRATT_ECC, rig.ic(), n, rig.mask(), rig.r60(), r61, rig.r62(), rig.r63());
        return new FirmwareTrace.Clock(state, false, false, true, false);
    }
}
