package drisc.tck.kit;

import drisc.tck.kit.campaign.Misreport;
import drisc.tck.oracle.evidence.Obstacle;
import drisc.tck.protocol.Greeting;
import drisc.tck.rules.Rule;
import drisc.tck.search.Coverage;
import drisc.tck.spi.Declaration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The outcome of a check.
 *
 * @param coverage the situations that the search's scenarios meet on the reference
 * @param rules the verdicts of those that were asked for
 * @param findings every broken rule, asked for or not, the one that explains most first
 * @param misreports the observations that it declares and gets wrong; it was judged without them
 * @param unjudged how many scenarios could not be judged, for each reason
 * @param incidents the first few times that the simulator misbehaved
 * @param exhaustive how many cases of each exhaustive family were judged
 */
public record Report(
        Greeting offered,
        Declaration declaration,
        long seed,
        int budget,
        List<Coverage.OfTopic> coverage,
        long scenarios,
        long steps,
        List<RuleResult> rules,
        List<Finding> findings,
        List<Misreport> misreports,
        Map<Obstacle, Long> unjudged,
        List<String> incidents,
        Map<String, Long> exhaustive)
        implements Checked {

    public long count(Status status) {
        return rules.stream().filter(result -> result.status() == status).count();
    }

    public boolean checkedNothing() {
        return count(Status.NOT_CHECKED) == rules.size();
    }

    /** Whether something was checked, and all of it holds. */
    public boolean conforms() {
        return count(Status.PASS) > 0 && count(Status.FAIL) + count(Status.BLOCKED) == 0 && misreports.isEmpty();
    }

    public Optional<Finding> finding(Rule rule) {
        return findings.stream().filter(finding -> finding.rule() == rule).findFirst();
    }

    /** The findings that fail or block a rule that was asked for. */
    public List<Finding> relevantFindings() {
        return findings.stream()
                .filter(finding ->
                        rules.stream().anyMatch(result -> result.causes().contains(finding.rule())))
                .toList();
    }
}
