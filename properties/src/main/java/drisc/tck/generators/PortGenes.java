package drisc.tck.generators;

import drisc.tck.spi.AccessKind;
import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.FirmwareScenario;
import drisc.tck.spi.Page;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.UnintScenario;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/** What a gene means to the four ports that run no program: a few queries, clocks or accesses, akin to the last ones. */
final class PortGenes {
    private PortGenes() {}

    /** Calls back once for each repeat of each gene, with its kind. */
    private static void each(Genome genome, SeededRandom random, IntConsumer gene) {
        each(genome, random, Genome.MOST_ITEMS / 2, gene);
    }

    private static void each(Genome genome, SeededRandom random, int most, IntConsumer gene) {
        int room = most;
        for (Genome.Gene next : genome.genes()) {
            random.reseed(next.seed());
            for (int left = random.count(next.size()); left > 0 && room-- > 0; left--) {
                gene.accept(next.kind());
            }
        }
    }

    static Scenario address(Genome genome, Declaration declaration) {
        SeededRandom random = genome.random();
        Places places = new Places(random, declaration.choices().geometry(), true, true);
        List<AddressScenario.Query> queries =
                new ArrayList<>(List.of(new AddressScenario.Query(0, places.any(), AccessKind.READ)));
        each(
                genome,
                random,
                kind -> queries.add(new AddressScenario.Query(
                        kind % 3 == 0 ? places.table() : random.recent(queries).table(),
                        kind % 2 == 0
                                ? places.fresh()
                                : random.recent(queries).address() + (kind % 4 == 1 ? 0 : random.between(-2, 2)),
                        random.pick(AccessKind.values()))));
        List<Page> pages = places.finish();
        return new AddressScenario(declaration.choices(), pages, List.copyOf(places.units.values()), queries);
    }

    /** Most genes are clocks in which nothing comes, so that a handshake lasts. */
    static Scenario firmware(Genome genome, Declaration declaration) {
        SeededRandom random = genome.random();
        boolean waitint = declaration.features().contains(Feature.WAITINT) && random.coin();
        List<Integer> words = List.of(0, random.word(), random.word());
        List<FirmwareScenario.Clock> clocks = new ArrayList<>(
                List.of(new FirmwareScenario.Clock(random.coin(), random.coin(), random.between(0, 7), random.word())));
        each(
                genome,
                random,
                kind -> clocks.add(new FirmwareScenario.Clock(
                        kind % 5 == 1 || (kind % 5 > 2 && random.coin()),
                        kind % 5 == 2 || kind % 5 == 3,
                        random.oneIn(4) ? random.between(1, 7) : 0,
                        random.coin() ? random.pickFrom(words) : random.word())));
        random.reseed(~genome.style());
        return ClockScenarios.firmware(random, declaration.choices(), waitint, clocks);
    }

    /** Each gene changes an input or two, or none. */
    static Scenario unint(Genome genome, Declaration declaration) {
        SeededRandom random = genome.random();
        int units = declaration.choices().geometry().ioModules();
        int all = (int) ((1L << units) - 1);
        List<UnintScenario.Clock> clocks = new ArrayList<>(List.of(
                new UnintScenario.Clock(all & random.word(), random.pick(-1, random.bits()), true, random.coin())));
        each(genome, random, kind -> {
            UnintScenario.Clock last = clocks.get(clocks.size() - 1);
            int bit = 1 << random.edgy(0, units - 1);
            int changed = kind % 12;
            clocks.add(new UnintScenario.Clock(
                    changed == 0 || changed == 7
                            ? last.lines() ^ bit
                            : changed == 8
                                    ? 0
                                    : changed == 1
                                            ? all & random.word()
                                            : changed == 2 ? bit | (1 << random.between(0, units - 1)) : last.lines(),
                    changed == 7
                            ? last.mask() ^ bit
                            : changed == 3
                                    ? last.mask() ^ Integer.lowestOneBit(last.lines())
                                    : changed == 4 ? random.pick(-1, -1, random.bits(), bit) : last.mask(),
                    changed == 5 ? !last.enabled() : last.enabled() || random.coin(),
                    changed == 6 ? !last.ackint() : last.ackint() || (changed < 9 && random.oneIn(3))));
        });
        return ClockScenarios.inDeclaredOrder(declaration.choices(), clocks);
    }

    static Scenario arbiter(Genome genome, Declaration declaration) {
        SeededRandom random = genome.random();
        HardwareBuilder hardware =
                new HardwareBuilder(random, declaration.choices().geometry());
        int unit = hardware.unit();
        List<ArbiterScenario.Arrival> arrivals = new ArrayList<>(List.of(new ArbiterScenario.Arrival(
                1,
                random.pick(unit, ArbiterScenario.CPU),
                true,
                random.coin() ? random.between(0, 9) : (int) hardware.farWord(),
                random.marker())));
        each(genome, random, Genome.MOST_ACCESSES - 1, kind -> {
            ArbiterScenario.Arrival last = arrivals.get(arrivals.size() - 1);
            int clock = last.clock();
            if (kind % 7 == 0) {
                arrivals.add(last);
                return;
            }
            int gap = kind % 2 == 0 ? 0 : kind % 3 > 0 ? 1 : random.count(random.oneIn(8) ? random.between(0, 11) : 1);
            long address = Integer.toUnsignedLong(
                    kind % 7 < 3
                            ? last.address() + 1
                            : random.recent(arrivals).address() ^ (random.oneIn(4) ? 1 << random.between(0, 31) : 0));
            boolean write = random.coin();
            arrivals.add(new ArbiterScenario.Arrival(
                    Math.min(clock + gap, Genome.MOST_STEPS / 2),
                    kind % 5 < 2
                            ? ArbiterScenario.CPU
                            : kind % 5 == 2 ? unit : random.pick(ArbiterScenario.CPU, unit, hardware.anyUnit()),
                    write,
                    (int) (address % hardware.geometry.mainWords()),
                    write ? random.payload() : 0));
        });
        return Generators.arbiterScenario(declaration.choices(), arrivals);
    }
}
