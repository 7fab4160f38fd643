package drisc.tck.kit.campaign;

import static java.util.Objects.requireNonNull;

import drisc.tck.oracle.Oracle;
import drisc.tck.search.Find;
import drisc.tck.search.Harvest;
import drisc.tck.search.Search;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Observation;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Scenario;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The searches of one check, lap after lap. The latest are remembered, since a class shares them. */
public final class Searches {
    /** The budget of one lap. A larger budget runs further laps, each with new scenarios. */
    public static final int LAP = 135;

    /** Up to this budget the effort grows quickly, so that a budget of this size loses little. */
    private static final int STEEP = 50;

    private static final long STEEP_GROWTH = 26;
    private static final long LATER_GROWTH = 5;

    /** The steps of the reference that a whole lap's search spends on the machine port. */
    private static final long EFFORT = 1_300_000;

    /** A port that runs no program has far fewer situations. */
    private static final int SMALLER_PORT = 12;

    private static final int MOST_REMEMBERED = 24;

    private record Key(PortKind port, Declaration declaration, long seed, int lap, int budget) {}

    /** By port, so that the small searches do not push the large ones out. */
    private static final Map<PortKind, Recent<Key, FutureTask<Harvest>>> REMEMBERED =
            Stream.of(PortKind.values()).collect(Collectors.toMap(port -> port, port -> new Recent<>(MOST_REMEMBERED)));

    private static volatile Optional<SavedSearches> saved = Optional.empty();

    private final Declaration declaration;
    private final long seed;
    private final Map<PortKind, Harvest> last = new EnumMap<>(PortKind.class);

    Searches(Declaration declared, long seed) {
        Set<Observation> shown = declared.observations();
        // Only what a search looks at is kept, so that simulators which differ in the rest share it.
        this.declaration = new Declaration(
                "",
                declared.features(),
                shown.containsAll(List.of(Observation.DMA, Observation.ACKS))
                        ? Set.of(Observation.values())
                        : shown.contains(Observation.STEPS) ? Set.of(Observation.STEPS) : Set.of(),
                declared.choices(),
                Set.of(),
                declared.missingOpcodes(),
                declared.hiddenRegisters());
        this.seed = seed;
    }

    /** From now on the first lap of the machine port, which every check waits for, is kept there between processes. */
    public static void saveIn(SavedSearches place) {
        saved = Optional.of(place);
    }

    /** One port's search in one lap. It runs when it is first asked for, on whichever thread asks. */
    final class Lap {
        private final PortKind port;
        private final FutureTask<Harvest> task;

        private Lap(PortKind port, FutureTask<Harvest> task) {
            this.port = port;
            this.task = task;
        }

        void prepare() {
            task.run();
        }

        Harvest harvest() {
            task.run();
            try {
                last.put(port, task.get());
                return task.get();
            } catch (ExecutionException bug) {
                throw new IllegalStateException(bug.getCause());
            } catch (InterruptedException stopped) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException(stopped);
            }
        }

        Scenario scenario(Find find) {
            return find.scenario(declaration);
        }
    }

    /** Laps are counted from 0, and each goes on from the last one harvested. */
    Lap lap(PortKind port, int number, int budget) {
        Key key = new Key(port, declaration, seed, number, budget);
        return new Lap(
                port,
                requireNonNull(REMEMBERED.get(port))
                        .get(key, () -> search(key, last.getOrDefault(port, Harvest.NONE))));
    }

    /** The work that a budget buys in all: steeply up to {@code whole} in the first lap, and evenly that many times as much in each later one. */
    static long share(long whole, int laterTimes, int budget) {
        return whole * growth(Math.min(budget, LAP)) / growth(LAP)
                + laterTimes * whole * Math.max(0, budget - LAP) / LAP;
    }

    private static long growth(int budget) {
        return STEEP_GROWTH * Math.min(budget, STEEP) + LATER_GROWTH * Math.max(0, budget - STEEP);
    }

    private static FutureTask<Harvest> search(Key key, Harvest earlier) {
        int before = key.lap() * LAP;
        long effort = (share(EFFORT, 1, before + key.budget()) - share(EFFORT, 1, before))
                / (key.port() == PortKind.MACHINE ? 1 : SMALLER_PORT);
        Supplier<Harvest> search = () -> Search.run(
                key.port(),
                key.declaration(),
                new SplittableRandom(key.seed()).nextLong() + key.lap(),
                effort,
                new Oracle(key.declaration())::canJudgeEveryRun,
                earlier);
        return new FutureTask<>(() -> saved.filter(place -> key.port() == PortKind.MACHINE && key.lap() == 0)
                .map(place -> place.get(key.toString(), key.port(), search))
                .orElseGet(search));
    }
}
