package drisc.tck.kit.campaign;

import drisc.tck.drivers.Outcome;
import drisc.tck.oracle.Oracle;
import drisc.tck.oracle.ReferenceTraces;
import drisc.tck.oracle.evidence.Difference;
import drisc.tck.oracle.evidence.Evidence;
import drisc.tck.oracle.evidence.Expectation;
import drisc.tck.oracle.evidence.Violation;
import drisc.tck.rules.Features;
import drisc.tck.rules.Rule;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.Trace;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One wrong step of one scenario.
 *
 * @param outcome what the simulator gave
 * @param evidence that of the trace; if there is none, that of the reference's
 */
public record Failure(Scenario scenario, Outcome outcome, Violation violation, Evidence evidence) {
    public static List<Failure> of(Scenario scenario, Outcome outcome, Evidence evidence) {
        if (outcome instanceof Outcome.Answered || evidence.obstacle().isPresent()) {
            return evidence.violations().stream()
                    .map(violation -> new Failure(scenario, outcome, violation, evidence))
                    .toList();
        }
        List<Rule> suspects = suspectsWithoutTrace(scenario, evidence);
        return List.of(new Failure(
                scenario,
                outcome,
                new Violation(
                        evidence.steps(), new Difference.NoTrace(), suspects, Set.of(), Set.of(), evidence.exercised()),
                evidence));
    }

    /**
     * Every rule that the run would have exercised, its last step's first. A simulator may also stop while it sets up a unit or a page
     * that the run never touches, so each feature's basic rules are suspects too, and likelier ones than those of every run.
     */
    private static List<Rule> suspectsWithoutTrace(Scenario scenario, Evidence evidence) {
        Stream<Rule> ofFeatures = evidence.features().stream()
                .flatMap(feature -> Features.basicRulesOf(feature).stream())
                .filter(rule -> rule.port() == scenario.port());
        return Stream.of(
                        evidence.lastRules().stream(),
                        evidence.exercised().stream().sorted(Comparator.reverseOrder()),
                        ofFeatures.sorted(Comparator.reverseOrder()))
                .flatMap(rules -> rules)
                .distinct()
                .sorted(Comparator.comparing(Rule.OF_EVERY_RUN::contains))
                .toList();
    }

    public static Evidence evidence(Oracle oracle, Scenario scenario, Outcome outcome) {
        return outcome instanceof Outcome.Answered answered
                ? oracle.judge(scenario, answered.trace())
                : oracle.rehearse(scenario);
    }

    /** Where no rule is aimed at, a right run need earn no hits, and a simulator may stop in a run that the specification leaves open. */
    public static Evidence evidence(Oracle oracle, Scenario scenario, Outcome outcome, boolean aimsAtARule) {
        if (aimsAtARule) {
            return evidence(oracle, scenario, outcome);
        }
        return outcome instanceof Outcome.Answered answered
                ? oracle.judgeForViolations(scenario, answered.trace())
                : oracle.judgeWithoutTrace(scenario);
    }

    public Optional<Outcome.Trouble> trouble() {
        return outcome instanceof Outcome.Trouble trouble ? Optional.of(trouble) : Optional.empty();
    }

    public boolean restarted() {
        return trouble().filter(Outcome.Trouble::restarted).isPresent();
    }

    public List<Rule> suspects() {
        return violation.suspects();
    }

    /** What each step up to the wrong one should have done. */
    public List<Expectation> expectations(Oracle oracle) {
        Trace trace = outcome instanceof Outcome.Answered answered ? answered.trace() : ReferenceTraces.of(scenario);
        return oracle.expect(scenario, trace, Math.max(1, violation.step()));
    }

    /** A quick guess at how small it will shrink. */
    public long length() {
        return 100L * violation.step()
                + (scenario instanceof MachineScenario machine
                        ? machine.code().size() + machine.requests().size()
                        : 0);
    }
}
