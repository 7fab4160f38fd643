package drisc.tck.search;

import drisc.tck.generators.Genome;
import drisc.tck.generators.Scenarios;
import drisc.tck.rules.Features;
import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.FirmwareScenario;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.UnintScenario;
import drisc.tck.spi.Unit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Runs many genomes on the reference, mutates and splices those that meet a new situation, and gives the few that are enough to
 * meet them all. No simulator has a say in it, so the same seed gives the same scenarios.
 */
public final class Search {
    /** What it costs to make and to send a scenario, counted in steps. */
    private static final int COST_OF_A_SCENARIO = 30;

    /** The shares of the effort that go to new genomes, and to counts, which are dear; any other topic has one. */
    private static final int FRESH_SHARES = 3;

    private static final int COUNT_SHARES = 4;

    /** Longer runs are left to the stress scenarios, which reach a high count in fewer steps. */
    private static final int LONGEST = 1400;

    /** A run is cut this many steps after the last situation for which it is needed. */
    private static final int AFTERMATH = 24;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and there are millions of these numbers.
    private record Kept(Find find, int cost, int[] met, int[] metAt, boolean mayBeCut) {}

    /** The genomes that last found something of one topic, and the effort spent on their offspring. */
    private static final class Line {
        final List<Genome> parents = new ArrayList<>();
        final int shares;
        long spent;

        Line(int shares) {
            this.shares = shares;
        }
    }

    private final PortKind port;
    private final Declaration declaration;
    private final Predicate<Scenario> sendable;
    private final SplittableRandom random;
    private final Mutations mutations;
    private final Situations situations = new Situations();
    private final List<Kept> kept = new ArrayList<>();
    private final Map<Topic, Line> lines = new EnumMap<>(Topic.class);

    /** By situation, how many of those kept meet it. */
    private int[] holders = new int[0];

    /** And the cost of the cheapest of them. */
    private int[] cheapest = new int[0];

    private Search(PortKind port, Declaration declaration, long seed, Predicate<Scenario> sendable) {
        this.port = port;
        this.declaration = declaration;
        this.sendable = Features.needNoScreening(declaration) ? scenario -> true : sendable;
        this.random = new SplittableRandom(seed);
        this.mutations = new Mutations(random);
    }

    /**
     * Searches one port.
     *
     * @param effort the steps of the reference to spend
     * @param sendable whether every legal run of a scenario can be judged
     * @param earlier what an earlier search found, to go on from
     */
    public static Harvest run(
            PortKind port,
            Declaration declaration,
            long seed,
            long effort,
            Predicate<Scenario> sendable,
            Harvest earlier) {
        Search search = new Search(port, declaration, seed, sendable);
        Line fresh = new Line(FRESH_SHARES);
        for (long spent = 0; spent < effort; ) {
            Line line = fresh;
            for (Line other : search.lines.values()) {
                line = other.spent * line.shares < line.spent * other.shares ? other : line;
            }
            int cost = search.attempt(search.next(line, earlier));
            line.spent += cost;
            spent += cost;
        }
        return search.harvest();
    }

    private Genome next(Line line, Harvest earlier) {
        if (!line.parents.isEmpty()) {
            int count = line.parents.size();
            Genome parent =
                    line.parents.get(count - 1 - random.nextInt(random.nextBoolean() ? count : Math.min(count, 20)));
            Genome other = kept.get(random.nextInt(kept.size())).find().genome();
            return line == lines.get(Topic.COUNTS) && random.nextBoolean()
                    ? mutations.scaled(other)
                    : mutations.of(parent, other);
        }
        return earlier.finds().isEmpty() || random.nextInt(4) > 0
                ? mutations.fresh()
                : mutations.of(
                        earlier.finds()
                                .get(random.nextInt(earlier.finds().size()))
                                .genome(),
                        mutations.fresh());
    }

    /** Returns its cost. */
    private int attempt(Genome genome) {
        Scenario scenario = genome.scenario(port, declaration);
        if (Scenarios.length(scenario) > LONGEST) {
            return LONGEST / 4;
        }
        situations.beginRun();
        int length =
                switch (port) {
                    case MACHINE -> MachineSituations.run((MachineScenario) scenario, declaration, situations);
                    case ADDRESS -> PortSituations.address((AddressScenario) scenario, situations);
                    case FIRMWARE -> PortSituations.firmware((FirmwareScenario) scenario, situations);
                    case UNINT -> PortSituations.unint((UnintScenario) scenario, situations);
                    case ARBITER -> PortSituations.arbiter((ArbiterScenario) scenario, situations);
                };
        int cost = COST_OF_A_SCENARIO
                + length
                + (scenario instanceof MachineScenario s
                        ? (s.code().size() + s.memory().size() + s.requests().size()) / 2
                        : 0);
        holders = holders.length < situations.known() ? Arrays.copyOf(holders, 2 * situations.known()) : holders;
        cheapest = cheapest.length < holders.length ? Arrays.copyOf(cheapest, holders.length) : cheapest;
        int[] met = situations.met();
        Set<Topic> news = EnumSet.noneOf(Topic.class);
        for (int number : met) {
            if (holders[number] == 0 || cheapest[number] > 2 * cost + 200) {
                news.add(Situations.topic(situations.key(number)));
            }
        }
        Find find = new Find(genome, port, length);
        if (!news.isEmpty() && length > 0 && sendable.test(find.cut(scenario))) {
            kept.add(new Kept(
                    find,
                    cost,
                    met,
                    situations.metAt(),
                    scenario instanceof MachineScenario s
                            && (Features.suitAnyRun(declaration)
                                    || s.units().stream().noneMatch(Unit.Disk.class::isInstance))));
            for (int number : met) {
                cheapest[number] = holders[number]++ == 0 ? cost : Math.min(cost, cheapest[number]);
            }
            for (Topic topic : news) {
                if (topic == Topic.COUNTS || cost < 10 * COST_OF_A_SCENARIO) {
                    lines.computeIfAbsent(topic, absent -> new Line(topic == Topic.COUNTS ? COUNT_SHARES : 1))
                            .parents
                            .add(genome);
                }
            }
        }
        return cost;
    }

    /** Drops those that the rest make needless, the dearest first. */
    private Harvest harvest() {
        long[] keys = IntStream.range(0, situations.known())
                .filter(number -> holders[number] > 0)
                .mapToLong(situations::key)
                .toArray();
        Deque<Find> needed = new ArrayDeque<>();
        kept.sort(Comparator.comparingInt(each -> -each.cost()));
        for (Kept each : kept) {
            int last = each.met().length - 1;
            while (last >= 0 && holders[each.met()[last]] > 1) {
                last--;
            }
            Find find = each.find();
            int steps = last < 0
                    ? -1
                    : each.mayBeCut() ? Math.min(find.steps(), each.metAt()[last] + AFTERMATH) : find.steps();
            for (int i = last + 1; i < each.met().length; i++) {
                holders[each.met()[i]] -= Situations.bit(each.metAt()[i] > steps);
            }
            if (last >= 0) {
                needed.addFirst(new Find(find.genome(), port, steps));
            }
        }
        return new Harvest(List.copyOf(needed), keys);
    }
}
