package drisc.tck.kit;

import drisc.tck.rules.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Picks the fewest rules that account for all the failures.
 *
 * <p>Each failure has suspects. The rule to blame is a suspect in many failures and is seldom seen to hold; the failures
 * that it explains are set aside, and the rest are looked at again. So one bug fails one rule, however many of other
 * rules' scenarios it spoils.
 */
final class Blame {
    /** A suspect that is not a failure's most specific counts slightly less, which settles near ties. */
    private static final double INDIRECT = 0.95;

    /** A rule takes another's failures over unless it has this many times fewer of its own. */
    private static final int FEW = 20;

    record Culprit(Rule rule, List<Evidence.Cluster> clusters) {
        /** Whether it fails in scenarios made for it, which lean on little else. */
        boolean confirmed() {
            return clusters.stream()
                    .anyMatch(cluster -> cluster.aim.equals(Optional.of(rule)) && cluster.smallest.suspects(rule));
        }

        boolean alwaysSuspects(Rule other) {
            return clusters.stream().allMatch(cluster -> cluster.smallest.suspects(other));
        }

        long failures() {
            return Math.max(
                    1,
                    Math.round(clusters.stream()
                            .mapToDouble(cluster -> cluster.count)
                            .sum()));
        }
    }

    private Blame() {}

    static List<Culprit> culprits(List<Evidence.Cluster> clusters, Evidence evidence) {
        List<Culprit> culprits = new ArrayList<>();
        List<Evidence.Cluster> open = new ArrayList<>(clusters);
        while (!open.isEmpty()) {
            Rule rule = likeliest(open, evidence);
            List<Evidence.Cluster> explained = open.stream()
                    .filter(cluster -> cluster.smallest.explainedBy(rule))
                    .toList();
            culprits.add(new Culprit(rule, new ArrayList<>(explained)));
            open.removeIf(cluster -> cluster.smallest.explainedBy(rule));
        }
        dropRedundant(culprits);
        mergeUnconfirmed(culprits);
        absorbEchoes(culprits);
        return culprits;
    }

    /** A rule that had to be blamed anyway may explain all the failures of one that was picked before it. */
    private static void dropRedundant(List<Culprit> culprits) {
        for (Culprit early : List.copyOf(culprits)) {
            int place = culprits.indexOf(early);
            culprits.stream()
                    .skip(place + 1L)
                    .filter(later -> later.confirmed()
                            && later.failures() * FEW >= early.failures()
                            && early.alwaysSuspects(later.rule()))
                    .findFirst()
                    .ifPresent(later -> {
                        later.clusters().addAll(early.clusters());
                        culprits.remove(later);
                        culprits.set(place, later);
                    });
        }
    }

    /** Failures of mixed programs alone that scatter over several rules are one bug, if one rule is a suspect in them all. */
    private static void mergeUnconfirmed(List<Culprit> culprits) {
        List<Culprit> loose =
                culprits.stream().filter(culprit -> !culprit.confirmed()).toList();
        if (loose.size() < 2) {
            return;
        }
        loose.get(0).clusters().get(0).smallest.divergence().suspects().stream()
                .filter(rule -> loose.stream().allMatch(culprit -> culprit.alwaysSuspects(rule)))
                .findFirst()
                .ifPresent(common -> {
                    culprits.set(
                            culprits.indexOf(loose.get(0)),
                            new Culprit(
                                    common,
                                    loose.stream()
                                            .flatMap(culprit -> culprit.clusters().stream())
                                            .collect(Collectors.toCollection(ArrayList::new))));
                    culprits.removeAll(loose);
                });
    }

    /** A rule that holds in its own scenarios, and fails only after a broken rule has acted, is not blamed for that. */
    private static void absorbEchoes(List<Culprit> culprits) {
        for (Culprit echo : List.copyOf(culprits)) {
            List<Culprit> earlier = culprits.subList(0, culprits.indexOf(echo));
            Function<Evidence.Cluster, Optional<Culprit>> cause = cluster -> earlier.stream()
                    .filter(culprit -> cluster.background.contains(culprit.rule()))
                    .findFirst();
            if (!echo.confirmed() && echo.clusters().stream().map(cause).allMatch(Optional::isPresent)) {
                echo.clusters()
                        .forEach(cluster ->
                                cause.apply(cluster).orElseThrow().clusters().add(cluster));
                culprits.remove(echo);
            }
        }
    }

    private static Rule likeliest(List<Evidence.Cluster> open, Evidence evidence) {
        Map<Rule, Double> failures = new EnumMap<>(Rule.class);
        Set<Rule> eligible = EnumSet.noneOf(Rule.class);
        for (Evidence.Cluster cluster : open) {
            List<Rule> suspects = cluster.smallest.divergence().suspects();
            suspects.forEach(rule ->
                    failures.merge(rule, cluster.count * (rule == suspects.get(0) ? 1 : INDIRECT), Double::sum));
            // A general rule is a suspect in many failures; it is blamed only if it also fails where little else can.
            eligible.add(suspects.get(0));
            cluster.aim.filter(suspects::contains).ifPresent(eligible::add);
        }
        return Collections.max(eligible, Comparator.comparingDouble(rule -> {
            double failed = failures.getOrDefault(rule, 0.0);
            return failed * failed * failed / (failed + evidence.of(rule).hits);
        }));
    }
}
