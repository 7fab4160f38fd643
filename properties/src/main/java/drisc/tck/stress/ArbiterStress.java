package drisc.tck.stress;

import drisc.tck.generators.Generators;
import drisc.tck.generators.Genome;
import drisc.tck.generators.HardwareBuilder;
import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.Choices;
import java.util.ArrayList;
import java.util.List;

/** A few sources that each go their own steady way through the same few words of M. */
final class ArbiterStress {
    private static final class Source {
        final int id;
        final int busyOneIn;
        final int stride;
        final int turnsOneIn;
        /** Whether it keeps close to the last source. */
        final boolean stalks;

        int word;
        boolean writes;
        int value;

        Source(SeededRandom random, int id) {
            this.id = id;
            this.busyOneIn =
                    random.pick(1, 1, 2, 2, 3, id == ArbiterScenario.CPU ? 12 : 1, id == ArbiterScenario.CPU ? 20 : 1);
            this.stride = random.pick(0, 1, 1, 1, 1, -1);
            this.turnsOneIn = random.pick(2, 12, 1000);
            this.word = random.between(0, 7);
            this.stalks = random.oneIn(id == ArbiterScenario.CPU ? 2 : 8);
            this.writes = random.coin();
        }
    }

    private ArbiterStress() {}

    static ArbiterScenario scenario(SeededRandom random, int index, Choices choices) {
        HardwareBuilder hardware = new HardwareBuilder(random, choices.geometry());
        List<Source> sources = new ArrayList<>(List.of(new Source(random, ArbiterScenario.CPU)));
        random.repeat(1, random.pick(1, 3), () -> sources.add(new Source(random, hardware.unit())));
        int window = random.pick(2, 8, 20, 100);
        long first = random.coin() ? 0 : hardware.farWord();
        long spacing = random.oneIn(6) ? 1L << random.between(2, 29) : 1;
        int pause = index % 40 == 2 ? 4200 : random.pick(0, 0, 3, 20);
        int count = index % 40 == 1 ? Genome.MOST_ACCESSES : random.between(20, 90);
        // Those of a flood come all at once, and the rest while it drains.
        int flood = count == Genome.MOST_ACCESSES || random.oneIn(6) ? count * 3 / 4 : 0;
        List<ArbiterScenario.Arrival> arrivals = new ArrayList<>();
        for (int clock = 1; arrivals.size() < count; clock += arrivals.size() < flood ? 0 : 1) {
            clock += arrivals.size() > count / 2 ? pause : 0;
            pause = arrivals.size() > count / 2 ? 0 : pause;
            for (Source source : sources) {
                if (random.oneIn(source.busyOneIn) && arrivals.size() < count) {
                    source.writes ^= random.oneIn(source.turnsOneIn);
                    int from =
                            source.stalks ? sources.get(sources.size() - 1).word + random.between(-1, 1) : source.word;
                    source.word = Math.floorMod(from + source.stride, window);
                    source.value = source.value != 0 && (source.stride == 0 || random.oneIn(3)) && !random.oneIn(8)
                            ? source.value
                            : random.payload();
                    arrivals.add(new ArbiterScenario.Arrival(
                            clock,
                            source.id,
                            source.writes,
                            (int) ((first + source.word * spacing) % hardware.geometry.mainWords()),
                            source.writes ? source.value : 0));
                }
            }
        }
        return new ArbiterScenario(choices, Generators.lastBusyClock(arrivals) + 2, arrivals);
    }
}
