package drisc.tck.kit.campaign;

import static java.util.Objects.requireNonNull;

import drisc.tck.assembler.names.Names;
import drisc.tck.generators.Generator;
import drisc.tck.oracle.Oracle;
import drisc.tck.rules.Features;
import drisc.tck.search.Coverage;
import drisc.tck.search.Find;
import drisc.tck.search.Harvest;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.PortKind;
import drisc.tck.stress.Stress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The scenarios of a check, lap after lap: each rule's own, and the search's. Each is made when its stream is drawn. */
public final class Jobs {
    /** A later lap has this many times the first one's stress scenarios, since they go on finding bugs when the others no longer do. */
    public static final int LATER_STRESS = 4;

    public final Coverage coverage = new Coverage();

    private final List<Generator> generators;
    private final Declaration declaration;
    private final long seed;
    private final Searches searches;
    private final Map<PortKind, Searches.Lap> laps = new LinkedHashMap<>();
    private SharedScenarios shared = SharedScenarios.NONE;
    private int first;
    private int spent;

    public Jobs(List<Generator> generators, Declaration declaration, long seed) {
        this.generators = generators;
        this.declaration = declaration;
        this.seed = seed;
        this.searches = new Searches(declaration, seed);
    }

    /** The source of the scenarios that a port's search finds. */
    public static String searchOf(PortKind port) {
        return Names.of(port) + " search";
    }

    public List<PortKind> ports() {
        return generators.stream()
                .map(generator -> generator.aim().port())
                .distinct()
                .toList();
    }

    public int spent() {
        return spent;
    }

    /** Starts the next lap, unless the budget is spent. */
    public boolean nextLap(int budget) {
        if (spent >= budget) {
            return false;
        }
        first = spent;
        spent = Math.min(budget, first + Searches.LAP);
        shared = first == 0 ? SharedScenarios.of(declaration, seed, spent) : SharedScenarios.NONE;
        ports().forEach(port -> laps.put(port, searches.lap(port, first / Searches.LAP, spent - first)));
        return true;
    }

    /** Runs the lap's searches on another processor, so that they are ready when they are asked for. */
    public void searchAhead() {
        List<Searches.Lap> all = List.copyOf(laps.values());
        Thread searcher = new Thread(() -> all.forEach(Searches.Lap::prepare), "search");
        searcher.setDaemon(true);
        searcher.start();
    }

    /** The lap's own scenarios of that port's rules, of those whose ids are wanted. */
    public Stream<Job.Made> aimed(PortKind port, Predicate<String> wanted) {
        return generators.stream()
                .filter(generator -> generator.aim().port() == port
                        && wanted.test(generator.aim().id()))
                .flatMap(this::aimed);
    }

    public static String stressOf(PortKind port) {
        return Names.of(port) + " stress";
    }

    /** The lap's stress scenarios, but for those that some legal run could take beyond what is declared. */
    public Stream<Job.Made> stress(PortKind port) {
        Stream<Job.Made> all = IntStream.range(stressUpTo(port, first), stressUpTo(port, spent))
                .mapToObj(index -> shared.make(
                        stressOf(port),
                        index,
                        Optional.empty(),
                        () -> Stress.scenario(port, seed, index, declaration)));
        if (Features.needNoScreening(declaration)) {
            return all;
        }
        Oracle oracle = new Oracle(declaration);
        return all.filter(made -> made.precedents().canJudgeEveryRun(() -> oracle.canJudgeEveryRun(made.scenario())));
    }

    private static int stressUpTo(PortKind port, int budget) {
        return (int) Searches.share(Stress.inALap(port), LATER_STRESS, budget);
    }

    private Stream<Job.Made> aimed(Generator generator) {
        return IntStream.range(first, spent)
                .mapToObj(index -> shared.make(
                        generator.aim().id(),
                        index,
                        Optional.of(generator.aim()),
                        () -> generator.scenario(seed, index, declaration)));
    }

    /** It runs the lap's search, or waits for it. */
    public Stream<Job.Made> found(PortKind port) {
        Searches.Lap lap = requireNonNull(laps.get(port));
        String source = searchOf(port);
        Harvest harvest = lap.harvest();
        coverage.add(harvest);
        return IntStream.range(0, harvest.finds().size()).mapToObj(index -> {
            Find find = harvest.finds().get(index);
            return shared.make(source, index, Optional.empty(), () -> lap.scenario(find));
        });
    }
}
