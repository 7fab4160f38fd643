package drisc.tck.kit;

import drisc.tck.kit.driver.Outcome;
import drisc.tck.kit.oracle.Divergence;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Scenario;
import java.util.Optional;
import java.util.Set;

/**
 * One scenario that went wrong.
 *
 * @param outcome what the simulator gave
 * @param needs the features that the scenario uses
 */
record Failure(Scenario scenario, Outcome outcome, Divergence divergence, Set<Feature> needs) {
    Optional<Outcome.Trouble> trouble() {
        return outcome instanceof Outcome.Trouble trouble ? Optional.of(trouble) : Optional.empty();
    }

    boolean suspects(Rule rule) {
        return divergence.suspects().contains(rule);
    }

    /** Whether a fault in that rule would account for this failure. */
    boolean explainedBy(Rule rule) {
        return suspects(rule) || divergence.latent().contains(rule);
    }
}
