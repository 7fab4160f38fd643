package drisc.example;

import drisc.tck.spi.UnintScenario;
import drisc.tck.spi.UnintTrace;
import java.util.ArrayList;
import java.util.List;

/** The UNINT port: the machine's own interrupt arbiter, clock by clock. */
final class UnintPort {
    private UnintPort() {}

    static UnintTrace run(UnintScenario scenario) {
        Unint unint = new Unint(scenario.choices());
        List<UnintTrace.Clock> outputs = new ArrayList<>();
        for (UnintScenario.Clock input : scenario.clocks()) {
            int candidates = unint.candidates(input.lines(), input.mask());
            boolean interrupt = input.enabled() && candidates != 0;
            int acks = 0;
            if (interrupt && input.ackint()) {
                int unit = unint.select(candidates);
                unint.acknowledged(unit);
                acks = 1 << unit;
            }
            outputs.add(new UnintTrace.Clock(interrupt, acks));
        }
        return new UnintTrace(outputs);
    }
}
