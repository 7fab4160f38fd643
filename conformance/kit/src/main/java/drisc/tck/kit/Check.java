package drisc.tck.kit;

import static java.util.stream.Collectors.joining;

import drisc.tck.generators.Exhaustive;
import drisc.tck.generators.Generator;
import drisc.tck.generators.Generators;
import drisc.tck.kit.driver.Driver;
import drisc.tck.kit.driver.Outcome;
import drisc.tck.kit.driver.SimulatorException;
import drisc.tck.kit.oracle.Oracle;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.PortKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** Checks one simulator. The same seed and the same answers give the same report. */
public final class Check {
    private final Driver driver;
    private final Settings settings;
    private final Progress progress;
    private final Declaration declaration;
    private final Examiner examiner;
    private final Coverage coverage;
    private final Evidence evidence = new Evidence();
    private final List<Generator> generators;
    private final Map<String, Long> exhaustive = new LinkedHashMap<>();
    private final long total;
    private long done;

    private Check(Driver driver, Settings settings, Progress progress) {
        this.driver = driver;
        this.settings = settings;
        this.progress = progress;
        Oracle oracle = new Oracle(settings.holdTo().apply(driver.greeting().declaration()));
        this.declaration = oracle.declaration();
        this.examiner = new Examiner(driver, oracle);
        this.coverage = new Coverage(declaration, driver.greeting().ports());
        Set<PortKind> ports = settings.rules().stream()
                .filter(rule -> coverage.lack(rule).isEmpty())
                .map(Rule::port)
                .collect(Collectors.toSet());
        this.generators = Generators.all().stream()
                .filter(each -> ports.contains(each.port())
                        && declaration.features().containsAll(each.features())
                        && each.aim().flatMap(coverage::lack).isEmpty())
                .toList();
        this.total = settings.exhaustive()
                ? 0
                : generators.stream()
                        .mapToLong(each -> each.count(settings.budget()))
                        .sum();
        try {
            Generators.requireRoom(declaration.choices().geometry());
        } catch (IllegalArgumentException tooSmall) {
            throw new SimulatorException(SimulatorException.Stage.STARTING, String.valueOf(tooSmall.getMessage()));
        }
    }

    public static Report run(Driver driver, Settings settings, Progress progress) {
        Check check = new Check(driver, settings, progress);
        check.gather(() -> false);
        return check.report();
    }

    /** What the simulator gave for the first scenario that fails, if one does. It stops there, and blames nothing. */
    public static Optional<Outcome> firstFailure(Driver driver, Settings settings) {
        Check check = new Check(driver, settings, Progress.SILENT);
        check.gather(() -> check.evidence.firstFailure.isPresent());
        return check.evidence.firstFailure;
    }

    private void gather(BooleanSupplier enough) {
        for (PortKind port : generators.stream().map(Generator::port).distinct().toList()) {
            Campaign campaign = new Campaign(driver, examiner, evidence, () -> progress.update(++done, total));
            for (Generator generator : generators) {
                for (int i = 0;
                        generator.port() == port && i < generator.count(settings.budget()) && !enough.getAsBoolean();
                        i++) {
                    if (campaign.gaveUp()) {
                        evidence.lost(generator.aim());
                    } else {
                        campaign.offer(new Campaign.Job(
                                generator.name(),
                                i,
                                generator.aim(),
                                generator.scenario(settings.seed(), i, declaration),
                                generator.mayStray()));
                    }
                }
            }
            campaign.finish();
            if (settings.exhaustive()) {
                Exhaustive.families(declaration).stream()
                        .filter(family -> family.port() == port)
                        .forEach(family -> exhaust(family, campaign));
            }
        }
    }

    private void exhaust(Exhaustive.Family family, Campaign campaign) {
        long before = evidence.scenarios;
        AtomicLong index = new AtomicLong();
        family.cases()
                .get()
                .forEach(scenario -> campaign.offer(
                        new Campaign.Job(family.name(), index.getAndIncrement(), Optional.empty(), scenario, false)));
        campaign.finish();
        exhaustive.put(family.name(), evidence.scenarios - before);
    }

    private Report report() {
        if (evidence.answers == 0 && evidence.firstFailure.isPresent()) {
            throw new SimulatorException(
                    SimulatorException.Stage.ANSWERING,
                    "no scenario got a trace. " + evidence.incidents().get(0));
        }
        List<Blame.Culprit> culprits = Blame.culprits(evidence.clusters(examiner), evidence);
        List<RuleResult> results = settings.rules().stream()
                .sorted()
                .map(rule -> result(rule, culprits))
                .toList();
        Counterexamples counterexamples = new Counterexamples(examiner);
        List<Finding> findings = new ArrayList<>();
        for (Blame.Culprit culprit : culprits) {
            boolean blocksOne = results.stream()
                    .anyMatch(result -> result.status() == Status.BLOCKED
                            && blockers(result.rule(), culprits).contains(culprit.rule()));
            if (settings.rules().contains(culprit.rule()) || blocksOne) {
                Finding finding = counterexamples.of(culprit);
                findings.add(findings.isEmpty() ? withGeometryHint(finding) : finding);
            }
        }
        return new Report(
                declaration,
                settings.seed(),
                evidence.scenarios,
                evidence.steps,
                results,
                findings,
                evidence.incidents(),
                coverage.unseen(),
                exhaustive);
    }

    /** A wrong geometry spoils most scenarios of the first rule blamed. */
    private Finding withGeometryHint(Finding f) {
        Evidence.Tally tally = evidence.of(f.rule());
        boolean likely =
                Set.of("ADDR", "MMU", "MEM", "CPU", "ALU").contains(f.rule().group()) && tally.ownLost > tally.ownHits;
        if (!likely
                || !f.hints().isEmpty()
                || f.trouble().filter(Outcome.Trouble::restarted).isPresent()) {
            return f;
        }
        Generator own = generators.stream()
                .filter(each -> each.aim().equals(Optional.of(f.rule())))
                .findFirst()
                .orElseThrow();
        return new Finding(
                f.rule(),
                f.failures(),
                f.scenario(),
                f.divergence(),
                f.trouble(),
                f.frames(),
                f.needs(),
                Hints.ofGeometry(own, settings.seed(), declaration, driver));
    }

    /** A rule whose own scenarios were spoilt by another's fault passes only if a third of them still showed it. */
    private RuleResult result(Rule rule, List<Blame.Culprit> culprits) {
        Evidence.Tally tally = evidence.of(rule);
        if (culprits.stream().anyMatch(culprit -> culprit.rule() == rule)) {
            return new RuleResult(rule, Status.FAIL, tally.hits, "");
        }
        Optional<String> lack = coverage.lack(rule);
        if (lack.isPresent()) {
            return new RuleResult(rule, Status.NOT_CHECKED, 0, lack.get());
        }
        List<Rule> blockers = blockers(rule, culprits);
        if (tally.ownLost > 2 * tally.ownHits && !blockers.isEmpty()) {
            return new RuleResult(
                    rule,
                    Status.BLOCKED,
                    tally.hits,
                    "blocked by " + blockers.stream().map(Rule::id).collect(joining(", ")));
        }
        if (tally.ownHits == 0) {
            return new RuleResult(
                    rule, Status.NOT_CHECKED, 0, "its condition never arose in what the simulator offers and shows");
        }
        return new RuleResult(rule, Status.PASS, tally.hits, "");
    }

    private static List<Rule> blockers(Rule rule, List<Blame.Culprit> culprits) {
        List<Blame.Culprit> ofPort = culprits.stream()
                .filter(culprit -> culprit.rule().port() == rule.port())
                .toList();
        List<Rule> seen = ofPort.stream()
                .filter(culprit ->
                        culprit.clusters().stream().anyMatch(cluster -> cluster.aim.equals(Optional.of(rule))))
                .map(Blame.Culprit::rule)
                .toList();
        // Scenarios that were left out have no failure of their own: a crash or a hang blocked them.
        return seen.isEmpty()
                ? ofPort.stream()
                        .filter(culprit -> culprit.clusters().stream()
                                .anyMatch(cluster -> cluster.smallest.trouble().isPresent()))
                        .map(Blame.Culprit::rule)
                        .toList()
                : seen;
    }
}
