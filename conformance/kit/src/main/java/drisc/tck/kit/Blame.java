package drisc.tck.kit;

import drisc.tck.rules.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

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

    record Culprit(Rule rule, List<Evidence.Cluster> clusters) {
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
            culprits.add(new Culprit(rule, explained));
            open.removeIf(cluster -> cluster.smallest.explainedBy(rule));
        }
        return culprits;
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
