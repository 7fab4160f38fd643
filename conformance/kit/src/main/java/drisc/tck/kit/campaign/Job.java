package drisc.tck.kit.campaign;

import drisc.tck.drivers.Parcel;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Scenario;
import java.util.Optional;
import java.util.function.Supplier;

/** One scenario to run. It holds only the way to make the scenario, so a check can remember all its jobs. */
public record Job(String source, long index, Optional<Rule> aim, Supplier<Scenario> scenario) {
    /** A job that is about to be sent. */
    public record Made(Job job, Parcel parcel, Precedents precedents) {
        public Scenario scenario() {
            return parcel.scenario();
        }
    }

    String name() {
        return source + " #" + (index + 1);
    }

    public Made make() {
        return new Made(this, new Parcel(scenario.get()), new Precedents(false));
    }
}
