package drisc.tck.kit;

import drisc.tck.kit.driver.Texts;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Declaration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The outcome of a check.
 *
 * @param declaration what the simulator was held to
 * @param findings the broken rules, the one that explains most first
 * @param incidents the first few times that the simulator misbehaved
 * @param unseen what the simulator does not offer or show, and so was not judged on
 * @param exhaustive how many cases of each exhaustive family were judged
 */
public record Report(
        Declaration declaration,
        long seed,
        long scenarios,
        long steps,
        List<RuleResult> rules,
        List<Finding> findings,
        List<String> incidents,
        List<String> unseen,
        Map<String, Long> exhaustive) {

    public long count(Status status) {
        return rules.stream().filter(result -> result.status() == status).count();
    }

    public boolean checkedNothing() {
        return count(Status.NOT_CHECKED) == rules.size();
    }

    /** Whether something was checked, and all of it holds. */
    public boolean conforms() {
        return count(Status.PASS) > 0 && count(Status.FAIL) + count(Status.BLOCKED) == 0;
    }

    public Optional<Finding> finding(Rule rule) {
        return findings.stream().filter(finding -> finding.rule() == rule).findFirst();
    }

    /** The simulator's own name for itself, fit to print. */
    public String name() {
        return Texts.tame(declaration.name(), 100).replace('\n', ' ');
    }
}
