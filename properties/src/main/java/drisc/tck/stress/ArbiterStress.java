package drisc.tck.stress;

import drisc.tck.generators.Generators;
import drisc.tck.generators.Genome;
import drisc.tck.generators.HardwareBuilder;
import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.Choices;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Streams of accesses to M. */
final class ArbiterStress {
    private static final class Source {
        final int id;
        final int busyOneIn;
        final int stride;
        final int turnsOneIn;
        /** Whether it keeps close to the last source. */
        final boolean stalks;

        final boolean onlyReads;

        int word;
        boolean writes;
        int value;

        /** One of a crowd seldom asks, and only reads, so that its copy of a word lasts. */
        Source(SeededRandom random, int id, boolean inACrowd) {
            this.onlyReads = inACrowd;
            this.id = id;
            this.busyOneIn = inACrowd
                    ? 30
                    : random.pick(
                            1, 1, 2, 2, 3, id == ArbiterScenario.CPU ? 12 : 1, id == ArbiterScenario.CPU ? 20 : 1);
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
        List<ArbiterScenario.Arrival> arrivals = index % 40 == 3
                ? scattered(random, hardware)
                : index % 20 == 4 ? sandwich(random, hardware) : steady(random, hardware, index);
        return new ArbiterScenario(choices, Generators.lastBusyClock(arrivals) + 2, arrivals);
    }

    /** Enough words to collide in a hash table. All are written, the first half cleared, and the second half read. */
    private static List<ArbiterScenario.Arrival> scattered(SeededRandom random, HardwareBuilder hardware) {
        int count = Genome.MOST_ACCESSES / 2;
        int most = (int) Math.min(Integer.MAX_VALUE, hardware.geometry.mainWords() - 1);
        int[] words =
                IntStream.range(0, count).map(i -> random.between(0, most)).toArray();
        int source = random.pick(ArbiterScenario.CPU, hardware.unit());
        return IntStream.range(0, 2 * count)
                .mapToObj(i -> new ArbiterScenario.Arrival(
                        i + 1, source, i < count * 3 / 2, words[i % count], i < count ? random.marker() : 0))
                .toList();
    }

    /** One side reads a word before and after so many writes by the other that a narrow count of them, or of its wait, comes round. */
    private static List<ArbiterScenario.Arrival> sandwich(SeededRandom random, HardwareBuilder hardware) {
        int unit = hardware.unit();
        int reader = random.pick(ArbiterScenario.CPU, ArbiterScenario.CPU, unit);
        int writer = reader == unit ? ArbiterScenario.CPU : unit;
        int stride = random.between(0, 1);
        List<ArbiterScenario.Arrival> arrivals =
                new ArrayList<>(List.of(new ArbiterScenario.Arrival(1, reader, false, 0, 0)));
        IntStream.range(0, random.pick(255, 256, 256))
                .forEach(i -> arrivals.add(new ArbiterScenario.Arrival(2, writer, true, i * stride, random.marker())));
        arrivals.add(new ArbiterScenario.Arrival(random.pick(2, 2, 300), reader, false, 0, 0));
        return arrivals;
    }

    /** A few sources, or all, that each go their own steady way through the same few words. */
    private static List<ArbiterScenario.Arrival> steady(SeededRandom random, HardwareBuilder hardware, int index) {
        List<Source> sources = new ArrayList<>(List.of(new Source(random, ArbiterScenario.CPU, false)));
        boolean crowded = index % 10 == 5;
        random.repeat(
                crowded ? 16 : 1,
                crowded ? 32 : random.pick(1, 3),
                () -> sources.add(new Source(random, hardware.unit(), crowded)));
        int window = crowded ? random.between(1, 2) : random.pick(2, 8, 20, 100);
        long first = random.coin() ? 0 : hardware.farWord();
        long spacing = random.oneIn(6) ? 1L << random.between(2, 29) : 1;
        int pause = index % 40 == 2 ? 4200 : random.pick(0, 0, 3, 20);
        int count = index % 40 == 1 ? Genome.MOST_ACCESSES : crowded ? 120 : random.between(20, 90);
        // Those of a flood come all at once, and the rest while it drains.
        int flood = count == Genome.MOST_ACCESSES || random.oneIn(6) ? count * 3 / 4 : 0;
        List<ArbiterScenario.Arrival> arrivals = new ArrayList<>();
        // A few may be served before it, so that it finds a ring part of the way round.
        int early = flood > 0 && random.coin() ? 9 : 0;
        for (int clock = 1;
                arrivals.size() < count;
                clock += arrivals.size() < early ? 9 : arrivals.size() < flood ? 0 : 1) {
            clock += arrivals.size() > count / 2 ? pause : 0;
            pause = arrivals.size() > count / 2 ? 0 : pause;
            for (Source source : sources) {
                if (random.oneIn(source.busyOneIn) && arrivals.size() < count) {
                    source.writes = !source.onlyReads && source.writes != random.oneIn(source.turnsOneIn);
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
        return arrivals;
    }
}
