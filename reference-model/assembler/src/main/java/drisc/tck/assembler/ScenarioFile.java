package drisc.tck.assembler;

import drisc.tck.spi.Scenario;
import java.util.Optional;

/**
 * What a scenario file holds.
 *
 * @param rule the id of the rule that it is a counterexample to
 * @param unified whether it means to use its own code as data, which {@code run} otherwise keeps apart
 */
public record ScenarioFile(Scenario scenario, Optional<String> rule, boolean unified) {
    public static final int FORMAT = 1;

    public static ScenarioFile of(Scenario scenario) {
        return new ScenarioFile(scenario, Optional.empty(), false);
    }
}
