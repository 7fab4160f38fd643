package drisc.tck.kit;

import drisc.tck.kit.driver.Driver;
import drisc.tck.kit.driver.Outcome;
import drisc.tck.kit.driver.Scenarios;
import drisc.tck.kit.oracle.Divergence;
import drisc.tck.kit.oracle.Oracle;
import drisc.tck.kit.oracle.Verdict;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Observation;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Scenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Runs single scenarios, and narrows down where a failure happens when the trace does not show it. */
final class Examiner {
    /** Restarts are slow, so narrowing and shrinking share this many in one check. */
    private static final int SPARE_RESTARTS = 20;

    final Oracle oracle;
    private final Driver driver;
    private int restartsLeft = SPARE_RESTARTS;

    Examiner(Driver driver, Oracle oracle) {
        this.driver = driver;
        this.oracle = oracle;
    }

    /** The failure that an outcome is, if it is one. A trouble is put down to every rule that the scenario exercises. */
    static Optional<Failure> failure(Scenario scenario, Outcome outcome, Verdict verdict) {
        if (verdict.outOfScope().isPresent()) {
            return Optional.empty();
        }
        if (outcome instanceof Outcome.Trouble trouble) {
            List<Rule> suspects = new ArrayList<>(verdict.exercised());
            Collections.reverse(suspects);
            if (suspects.isEmpty()) {
                return Optional.empty();
            }
            return Optional.of(new Failure(
                    scenario,
                    outcome,
                    new Divergence(
                            0, "the answer", "a trace", trouble.cause(), suspects, Set.of(), verdict.exercised()),
                    verdict.needs()));
        }
        return verdict.divergence().map(divergence -> new Failure(scenario, outcome, divergence, verdict.needs()));
    }

    Verdict verdict(Scenario scenario, Outcome outcome) {
        return outcome instanceof Outcome.Answered answered
                ? oracle.judge(scenario, answered.trace())
                : oracle.rehearse(scenario);
    }

    /** Whether the failure's step is not known from its trace. */
    boolean isVague(Failure failure) {
        return failure.trouble().isPresent()
                || (failure.scenario().port() == PortKind.MACHINE
                        && !oracle.declaration().observations().contains(Observation.STEPS));
    }

    /** Whether more runs like this one can be afforded. */
    boolean canRepeat(Failure failure) {
        return failure.trouble()
                .map(trouble ->
                        !trouble.restarted() || (trouble.severity() == Outcome.Severity.CRASHED && restartsLeft > 0))
                .orElse(true);
    }

    /** Runs a scenario that the kit has made up, unless it is outside what the simulator declares. */
    Optional<Failure> attempt(Scenario scenario) {
        if (restartsLeft < 0 || oracle.rehearse(scenario).outOfScope().isPresent()) {
            return Optional.empty();
        }
        Outcome outcome = driver.run(scenario);
        if (outcome instanceof Outcome.Trouble trouble && trouble.restarted()) {
            restartsLeft -= trouble.severity() == Outcome.Severity.HUNG ? SPARE_RESTARTS / 2 + 1 : 1;
        }
        return failure(scenario, outcome, verdict(scenario, outcome));
    }

    /** Finds by bisection the shortest run of the scenario that fails; its last step is then the one at fault. */
    Failure narrow(Failure failure) {
        if (!isVague(failure) || !canRepeat(failure)) {
            return failure;
        }
        Failure shortest = failure;
        int passes = 0;
        int fails = oracle.rehearse(failure.scenario()).steps();
        while (fails - passes > 1 && canRepeat(shortest)) {
            int middle = (passes + fails) / 2;
            Scenario cut = Scenarios.cut(failure.scenario(), middle);
            if (oracle.rehearse(cut).outOfScope().isPresent()) {
                return shortest;
            }
            Optional<Failure> again = attempt(cut);
            shortest = again.orElse(shortest);
            fails = again.isPresent() ? middle : fails;
            passes = again.isPresent() ? passes : middle;
        }
        return shortest.trouble().isPresent() && fails - passes <= 1
                ? atLastStep(shortest, failure.divergence().suspects())
                : shortest;
    }

    private Failure atLastStep(Failure failure, List<Rule> ofWholeRun) {
        Verdict rehearsal = oracle.rehearse(failure.scenario());
        Divergence vague = failure.divergence();
        if (failure.scenario().port() == PortKind.ARBITER
                || rehearsal.lastRules().isEmpty()) {
            return failure;
        }
        // A simulator that cannot run even one step may have stumbled as it loaded any part of the scenario.
        List<Rule> suspects = Stream.concat(
                        rehearsal.lastRules().stream(), rehearsal.steps() == 1 ? ofWholeRun.stream() : Stream.empty())
                .distinct()
                .toList();
        Divergence exact = new Divergence(
                rehearsal.steps(),
                vague.subject(),
                vague.expected(),
                vague.observed(),
                suspects,
                Set.of(),
                rehearsal.exercised());
        return new Failure(failure.scenario(), failure.outcome(), exact, failure.needs());
    }
}
