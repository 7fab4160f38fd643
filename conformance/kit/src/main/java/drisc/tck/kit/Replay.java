package drisc.tck.kit;

import drisc.tck.assembler.ScenarioFile;
import drisc.tck.assembler.names.Names;
import drisc.tck.kit.driver.Driver;
import drisc.tck.kit.driver.Outcome;
import drisc.tck.kit.driver.Scenarios;
import drisc.tck.kit.oracle.Frame;
import drisc.tck.kit.oracle.Oracle;
import drisc.tck.kit.oracle.Verdict;
import drisc.tck.rules.Rule;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Scenario;
import java.util.List;
import java.util.Optional;

/**
 * One scenario on a simulator, beside the reference.
 *
 * @param outOfScope why the scenario says nothing about this simulator, if so
 */
public record Replay(Optional<String> outOfScope, Optional<Finding> finding, List<Frame> frames) {
    /** A file's step limit is cut to this, since a simulator must send back every step. */
    public static final int MOST_STEPS = 10_000;

    public static Replay of(ScenarioFile file, Driver driver) {
        Scenario given = file.scenario();
        Scenario scenario = given instanceof MachineScenario machine && machine.steps() > MOST_STEPS
                ? Scenarios.cut(given, MOST_STEPS)
                : given;
        Oracle oracle = new Oracle(driver.greeting().declaration().withChoices(scenario.choices()));
        Optional<String> outOfScope = driver.greeting().ports().contains(scenario.port())
                ? oracle.rehearse(scenario).outOfScope()
                : Optional.of("it needs the " + Names.of(scenario.port()) + " port");
        if (outOfScope.isPresent()) {
            return new Replay(outOfScope, Optional.empty(), List.of());
        }
        Examiner examiner = new Examiner(driver, oracle);
        Outcome outcome = driver.run(scenario);
        Verdict verdict = outcome instanceof Outcome.Answered answered
                ? oracle.explain(scenario, answered.trace())
                : oracle.rehearse(scenario);
        Optional<Finding> finding = Examiner.failure(scenario, outcome, verdict)
                .map(examiner::narrow)
                .map(failure -> {
                    Rule rule = file.rule()
                            .flatMap(Rule::byId)
                            .filter(failure::suspects)
                            .orElse(failure.divergence().suspects().get(0));
                    return Counterexamples.finding(
                            rule, 1, failure, oracle, Hints.of(List.of(failure), oracle.declaration()));
                });
        return new Replay(verdict.outOfScope(), finding, verdict.frames());
    }
}
