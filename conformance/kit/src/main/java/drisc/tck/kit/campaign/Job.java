package drisc.tck.kit.campaign;

import drisc.tck.rules.Rule;
import drisc.tck.spi.Scenario;
import java.util.Optional;
import java.util.function.Supplier;

/** One scenario to run. */
public record Job(String source, long index, Optional<Rule> aim, Supplier<Scenario> scenario) {
    String name() {
        return source + " #" + (index + 1);
    }

    /** The same job, with its scenario made now and kept. */
    Job made() {
        Scenario made = scenario.get();
        return new Job(source, index, aim, () -> made);
    }
}
