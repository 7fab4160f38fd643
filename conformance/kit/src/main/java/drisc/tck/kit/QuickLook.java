package drisc.tck.kit;

import drisc.tck.kit.campaign.Misreport;
import drisc.tck.oracle.evidence.Obstacle;
import drisc.tck.protocol.Greeting;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Declaration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What some rules' own scenarios showed, up to the first failure. It has no verdicts, so nothing can take a mark from it.
 *
 * @param lacks for each of those rules that cannot be checked, what it needs
 * @param unjudged how many scenarios could not be judged, for each reason
 */
public record QuickLook(
        Greeting offered,
        Declaration declaration,
        long scenarios,
        Optional<Finding> finding,
        List<Misreport> misreports,
        Map<Rule, String> lacks,
        Map<Obstacle, Long> unjudged)
        implements Checked {

    public boolean failed() {
        return finding.isPresent() || !misreports.isEmpty();
    }
}
