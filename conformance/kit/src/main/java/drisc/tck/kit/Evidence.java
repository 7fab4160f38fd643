package drisc.tck.kit;

import static java.util.Objects.requireNonNull;

import drisc.tck.kit.driver.Outcome;
import drisc.tck.kit.oracle.Divergence;
import drisc.tck.kit.oracle.Verdict;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Feature;
import drisc.tck.spi.MachineScenario;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the scenarios have shown so far, in memory that does not grow with their number. */
final class Evidence {
    private static final int MOST_CLUSTERS = 3000;
    private static final int VAGUE_KEPT_AIMED = 6;
    private static final int VAGUE_KEPT_MIXED = 40;
    private static final int MOST_INCIDENTS = 5;

    /** Failures that have the same suspects and the same generator's aim; the smallest stands for them all. */
    static final class Cluster {
        final Optional<Rule> aim;
        /** The rules that every one of them had met. */
        final Set<Rule> background = EnumSet.allOf(Rule.class);

        Failure smallest;
        double count;

        Cluster(Optional<Rule> aim, Failure first) {
            this.aim = aim;
            this.smallest = first;
        }
    }

    /** A rule's hits in all scenarios, and how its own generator's fared. */
    static final class Tally {
        long hits;
        long ownHits;
        long ownLost;
    }

    private record Key(Optional<Rule> aim, List<Rule> suspects, Set<Rule> latent, Set<Feature> needs) {}

    /** A source's failures whose step is not known. Only a few are kept, as each costs more runs to narrow down. */
    private static final class Vague {
        final List<Failure> kept = new ArrayList<>();
        long count;
    }

    private final Map<Rule, Tally> tallies = new EnumMap<>(Rule.class);
    private final Map<Key, Cluster> clusters = new LinkedHashMap<>();
    private final Map<Optional<Rule>, Vague> vague = new LinkedHashMap<>();
    private final Map<String, String> incidents = new LinkedHashMap<>();
    Optional<Outcome> firstFailure = Optional.empty();
    long scenarios;
    long steps;
    long answers;

    Evidence() {
        Stream.of(Rule.values()).forEach(rule -> tallies.put(rule, new Tally()));
    }

    Tally of(Rule rule) {
        return requireNonNull(tallies.get(rule));
    }

    void judged(Optional<Rule> aim, Verdict verdict) {
        scenarios++;
        answers++;
        steps += verdict.steps();
        for (Rule rule : verdict.hits()) {
            of(rule).hits++;
        }
        if (aim.isPresent() && verdict.hits().contains(aim.get())) {
            of(aim.get()).ownHits++;
        } else if (!verdict.conforms()) {
            lost(aim);
        }
    }

    /** A scenario that could not show its rule, because of some fault. */
    void lost(Optional<Rule> aim) {
        aim.ifPresent(rule -> of(rule).ownLost++);
    }

    void failed(Optional<Rule> aim, Failure failure, boolean isVague) {
        firstFailure = firstFailure.or(() -> Optional.of(failure.outcome()));
        if (!isVague) {
            cluster(aim, failure, 1);
            return;
        }
        Vague ofSource = vague.computeIfAbsent(aim, key -> new Vague());
        ofSource.count++;
        boolean newPort = ofSource.kept.stream()
                .noneMatch(kept -> kept.scenario().port() == failure.scenario().port());
        if (newPort || ofSource.kept.size() < (aim.isPresent() ? VAGUE_KEPT_AIMED : VAGUE_KEPT_MIXED)) {
            ofSource.kept.add(failure);
        }
    }

    /** Keeps the first incident of each kind. */
    void incident(String scenario, String what) {
        if (incidents.size() < MOST_INCIDENTS) {
            incidents.putIfAbsent(
                    what.lines().findFirst().orElse("").replaceAll("'.*'|-?[0-9]+", ""),
                    "In scenario " + scenario + ", " + what);
        }
    }

    List<String> incidents() {
        return List.copyOf(incidents.values());
    }

    List<Cluster> clusters(Examiner examiner) {
        vague.forEach((aim, failures) -> failures.kept.forEach(
                failure -> cluster(aim, examiner.narrow(failure), (double) failures.count / failures.kept.size())));
        vague.clear();
        return List.copyOf(clusters.values());
    }

    private void cluster(Optional<Rule> aim, Failure failure, double count) {
        Divergence divergence = failure.divergence();
        Key key = clusters.size() < MOST_CLUSTERS
                ? new Key(aim, divergence.suspects(), divergence.latent(), failure.needs())
                : new Key(aim, divergence.suspects().subList(0, 1), Set.of(), Set.of());
        Cluster cluster = clusters.computeIfAbsent(key, absent -> new Cluster(aim, failure));
        cluster.count += count;
        cluster.background.retainAll(divergence.background());
        if (length(failure) < length(cluster.smallest)) {
            cluster.smallest = failure;
        }
    }

    /** A quick guess at how small the failure will shrink. */
    static long length(Failure failure) {
        return 100L * failure.divergence().step()
                + (failure.scenario() instanceof MachineScenario machine
                        ? machine.code().size() + machine.requests().size()
                        : 0);
    }
}
