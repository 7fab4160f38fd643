package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.FirmwareScenario;
import drisc.tck.spi.FirmwareState;
import drisc.tck.spi.Label;
import drisc.tck.spi.UnintScenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** Inputs for the firmware and UNINT that stay as they are for long, and then change a little. */
final class ClockStress {
    /** The waits of the first scenarios of all, one for each microinstruction that can wait. */
    private static final List<Integer> LONG_WAITS = List.of(8200, 2100, 4100, 2100, 4100);

    private ClockStress() {}

    static FirmwareScenario firmware(SeededRandom random, int index, Declaration declaration) {
        boolean waitint = declaration.features().contains(Feature.WAITINT) && index % 5 > 1;
        int longStage = index < 5 ? index % 5 + (waitint ? -2 : 1) : -1;
        List<FirmwareScenario.Clock> clocks = new ArrayList<>();
        IntSupplier word = () -> random.coin() ? Values.bytes(random) : random.word();
        int esito = random.pick(0, 0, random.between(1, 7));
        int datain = word.getAsInt();
        clocks.add(new FirmwareScenario.Clock(random.coin(), random.coin(), esito, datain));
        for (int stage = waitint ? 0 : 1; stage < 3; stage++) {
            int waited = stage == longStage
                    ? LONG_WAITS.get(index)
                    : random.oneIn(12) ? (1 << random.between(3, 7)) + random.between(-3, 1) : random.pick(0, 0, 1, 2);
            FirmwareScenario.Clock last = clocks.get(clocks.size() - 1);
            datain = stage == longStage || random.oneIn(3) ? ~datain : datain;
            clocks.addAll(Collections.nCopies(
                    waited,
                    new FirmwareScenario.Clock(
                            stage > 0 && last.interrupt(), stage == 0 && last.rdyin(), esito, datain)));
            datain = random.pick(
                    datain,
                    datain + random.pick(1, -1),
                    datain ^ (1 << random.between(0, 5)),
                    word.getAsInt(),
                    word.getAsInt());
            clocks.add(new FirmwareScenario.Clock(
                    stage == 0 || last.interrupt(),
                    stage > 0 || last.rdyin(),
                    stage == 0 || (longStage < 0 && random.oneIn(4)) ? esito : 0,
                    datain));
        }
        int unit = (int) random.edgy(0, declaration.choices().geometry().ioModules() - 1);
        FirmwareState start = new FirmwareState(
                waitint ? Label.WAIT0 : Label.TRATT_INT,
                Values.bytes(random),
                word.getAsInt(),
                random.oneIn(4) ? Snippets.mask(declaration.choices(), 1 << unit) : word.getAsInt(),
                word.getAsInt(),
                word.getAsInt(),
                random.pick(datain, word.getAsInt()),
                word.getAsInt());

        return new FirmwareScenario(
                declaration.choices(),
                start,
                unit,
                longStage < 0 ? random.between(60, 63) : 61,
                longStage < 0 ? random.between(60, 63) : 62,
                clocks);
    }

    static UnintScenario unint(SeededRandom random, boolean startsALap, Choices choices) {
        int units = choices.geometry().ioModules();
        int all = (int) ((1L << units) - 1);
        IntSupplier bits = () -> random.pick(
                -1,
                random.word(),
                random.bits(),
                Values.bytes(random),
                -1 << random.between(0, 31) >>> random.between(0, 31));
        List<UnintScenario.Clock> clocks = new ArrayList<>();
        UnintScenario.Clock in = new UnintScenario.Clock(all & bits.getAsInt(), -1, true, true);
        if (startsALap) {
            // A pointer that goes nearly round for each acknowledgement would pass 2^16 places.
            IntStream.range(0, 4200)
                    .forEach(clock -> clocks.add(new UnintScenario.Clock(
                            clock % 4 == 0 ? all : 1 << Math.floorMod(-clock, units), -1, true, true)));
        }
        for (int left = random.between(4, 30); left > 0; left--) {
            clocks.addAll(Collections.nCopies(
                    random.oneIn(in.lines() == 0 ? 3 : 24)
                            ? random.count(random.pick(2, 4, 4, 5, 6, 7, random.pick(8, 10)))
                            : 1,
                    in));
            int bit = random.pick(1, 1, 0x10001, 0x101) << random.edgy(0, units - 1);
            in = random.oneIn(3) ? clocks.get(Math.max(0, clocks.size() - random.between(2, 3))) : in;
            in = new UnintScenario.Clock(
                    all & random.pick(in.lines(), in.lines(), in.lines() ^ bit, bits.getAsInt(), random.pick(0, -1)),
                    random.pick(in.mask(), in.mask(), in.mask() ^ bit, -1, bits.getAsInt()),
                    !random.oneIn(8),
                    !random.oneIn(4));
        }
        return new UnintScenario(choices, clocks);
    }
}
