package drisc.tck.kit;

import drisc.tck.assembler.ScenarioFile;
import drisc.tck.drivers.Driver;
import drisc.tck.drivers.Outcome;
import drisc.tck.generators.Scenarios;
import drisc.tck.kit.blame.Blame;
import drisc.tck.kit.blame.Experiments;
import drisc.tck.kit.blame.Hints;
import drisc.tck.kit.campaign.Failure;
import drisc.tck.oracle.Oracle;
import drisc.tck.oracle.evidence.Evidence;
import drisc.tck.oracle.evidence.Expectation;
import drisc.tck.oracle.evidence.Obstacle;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.Trace;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One scenario on a simulator, beside the reference.
 *
 * @param obstacle why the scenario says nothing about this simulator, if so
 * @param trace and {@code expectations} are those of a run that conforms
 */
public record Replay(
        Declaration declaration,
        Optional<Obstacle> obstacle,
        Optional<Finding> finding,
        Optional<Trace> trace,
        List<Expectation> expectations) {
    /** A file's step limit is cut to this, since a simulator must send back every step. */
    public static final int MOST_STEPS = 10_000;

    public static Replay of(ScenarioFile file, Driver driver) {
        Scenario scenario = limited(file.scenario());
        Oracle oracle = new Oracle(driver.greeting().declaration().withChoices(scenario.choices()));
        Optional<Obstacle> obstacle = Stream.concat(file.earlier().stream(), Stream.of(scenario))
                .flatMap(each -> driver.greeting().ports().contains(each.port())
                        ? oracle.screen(limited(each)).stream()
                        : Stream.of(new Obstacle.LacksPort(each.port())))
                .findFirst();
        if (obstacle.isPresent()) {
            return new Replay(oracle.declaration(), obstacle, Optional.empty(), Optional.empty(), List.of());
        }
        file.earlier().forEach(each -> driver.run(limited(each)));
        Outcome outcome = driver.run(scenario);
        // A file that names a rule is a counterexample, so its simulator has already been seen to break that rule.
        Evidence evidence =
                Failure.evidence(oracle, scenario, outcome, file.rule().isPresent());
        List<Failure> failures = Failure.of(scenario, outcome, evidence);
        if (failures.isEmpty()) {
            Optional<Trace> trace =
                    outcome instanceof Outcome.Answered answered ? Optional.of(answered.trace()) : Optional.empty();
            return new Replay(
                    oracle.declaration(),
                    evidence.obstacle(),
                    Optional.empty(),
                    trace,
                    trace.map(given -> oracle.expect(scenario, given, Integer.MAX_VALUE))
                            .orElse(List.of()));
        }
        Optional<Rule> named = file.rule().flatMap(Rule::byId);
        Optional<Failure> ofNamed = failures.stream()
                .filter(each -> named.filter(rule -> each.suspects().contains(rule)
                                || !file.earlier().isEmpty()
                                || holdsItsInstruction(scenario, rule))
                        .isPresent())
                .findFirst();
        Failure failure = ofNamed.orElseGet(() -> new Experiments(driver, oracle).located(failures.get(0)));
        Rule rule =
                ofNamed.flatMap(found -> named).orElseGet(() -> Blame.ofOne(failure, new Experiments(driver, oracle)));
        Finding finding = Finding.of(
                rule,
                1,
                file.earlier(),
                failure,
                true,
                oracle,
                failure.evidence().features(),
                Hints.of(List.of(failure), oracle.declaration()));
        return new Replay(oracle.declaration(), Optional.empty(), Optional.of(finding), Optional.empty(), List.of());
    }

    /** Tells the scenarios of which every legal run, by a simulator so declared, can be judged. */
    public static Predicate<Scenario> judgeable(Declaration declaration) {
        Oracle oracle = new Oracle(declaration);
        return scenario -> oracle.canJudgeEveryRun(scenario) && !oracle.pcbMayStray(scenario);
    }

    private static Scenario limited(Scenario scenario) {
        return scenario instanceof MachineScenario machine && machine.steps() > MOST_STEPS
                ? Scenarios.cut(scenario, MOST_STEPS)
                : scenario;
    }

    /** A missing instruction is put down to its own rule, whatever goes wrong for lack of it. */
    private static boolean holdsItsInstruction(Scenario scenario, Rule rule) {
        return scenario instanceof MachineScenario machine
                && machine.code().values().stream().anyMatch(instruction -> Rule.about(instruction.op()) == rule);
    }
}
