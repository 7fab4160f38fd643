package drisc.tck.kit;

import drisc.tck.drivers.Driver;
import drisc.tck.drivers.Outcome;
import drisc.tck.drivers.SimulatorException;
import drisc.tck.generators.Exhaustive;
import drisc.tck.generators.Generator;
import drisc.tck.generators.Generators;
import drisc.tck.kit.blame.Blame;
import drisc.tck.kit.blame.Culprit;
import drisc.tck.kit.blame.Experiments;
import drisc.tck.kit.blame.Hints;
import drisc.tck.kit.campaign.Campaign;
import drisc.tck.kit.campaign.FailureKind;
import drisc.tck.kit.campaign.Job;
import drisc.tck.kit.campaign.Misreport;
import drisc.tck.kit.campaign.Survey;
import drisc.tck.kit.campaign.Tally;
import drisc.tck.kit.campaign.TraceAudit;
import drisc.tck.oracle.Oracle;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.PortKind;
import java.time.Duration;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks one simulator. The same seed and the same answers give the same report. */
public final class Check {
    private final Driver driver;
    private final Settings settings;
    private final Oracle oracle;
    private final Declaration declaration;

    private final List<Misreport> misreports;
    private final Tally tally;
    private final List<Generator> generators;
    private final Laps laps;
    private final Map<String, Long> exhaustive = new LinkedHashMap<>();

    private Check(Driver driver, Settings settings, Progress progress) {
        this.driver = driver;
        this.settings = settings;
        Oracle asDeclared = new Oracle(settings.holdTo().apply(driver.greeting().declaration()));
        Declaration declared = asDeclared.declaration();
        try {
            Generators.requireRoom(declared.choices().geometry());
        } catch (IllegalArgumentException tooSmall) {
            throw new SimulatorException(SimulatorException.Stage.STARTING, String.valueOf(tooSmall.getMessage()));
        }
        Predicate<Rule> offered =
                rule -> Verdicts.lack(rule, declared, driver.greeting().ports()).isEmpty();
        Set<PortKind> ports =
                settings.rules().stream().filter(offered).map(Rule::port).collect(Collectors.toSet());
        this.generators = Generators.all().stream()
                .filter(each -> ports.contains(each.aim().port()) && offered.test(each.aim()))
                .toList();
        Survey survey = new Survey(driver, asDeclared);
        this.misreports = ports.contains(PortKind.MACHINE) && survey.run()
                ? TraceAudit.of(driver, survey.declaration())
                : List.of();
        this.oracle = new Oracle(TraceAudit.without(declared, misreports));
        this.declaration = oracle.declaration();

        this.tally = new Tally(declaration);
        survey.addTo(tally, oracle);
        // No scenario uses an instruction that the simulator has turned out to lack.
        this.laps = new Laps(
                driver,
                declaration.withMissingOpcodes(survey.declaration().missingOpcodes()),
                settings.seed(),
                generators,
                tally,
                progress);
    }

    public static Report run(Driver driver, Settings settings, Progress progress) {
        Check check = new Check(driver, settings, progress);
        check.laps.run(settings.budget());
        return check.finish();
    }

    /** Goes on for about that long, in place of the settings' budget. The report gives the budget that repeats it. */
    public static Report runFor(Duration time, Driver driver, Settings settings, Progress progress) {
        return runFor(time, System::nanoTime, driver, settings, progress);
    }

    static Report runFor(Duration time, LongSupplier nanoTime, Driver driver, Settings settings, Progress progress) {
        Check check = new Check(driver, settings, progress);
        check.laps.runFor(time, nanoTime);
        return check.finish();
    }

    /** The source of a scenario that fails, what the simulator gave for it, and the budget at the end of its lap. */
    public record FirstFailure(String source, Outcome outcome, int budget) {}

    /** Stops at the first failure, and blames nothing. The source named {@code likeliest} goes first, if there is one. */
    public static Optional<FirstFailure> firstFailure(Driver driver, Settings settings, String likeliest) {
        Check check = new Check(driver, settings, Progress.SILENT);
        if (!check.misreports.isEmpty()) {
            return Optional.of(new FirstFailure(
                    "probe of the trace",
                    new Outcome.Answered(check.misreports.get(0).trace()),
                    0));
        }
        check.laps.runUntil(
                check.tally::anyFailure,
                settings.budget(),
                List.of(likeliest::equals, source -> !source.equals(likeliest)));
        return check.tally
                .firstKind()
                .map(kind -> new FirstFailure(kind.source, kind.first.outcome(), check.laps.jobs.spent()));
    }

    /** Runs only the own scenarios of the settings' rules, as far as the first failure. */
    public static QuickLook quickLook(Driver driver, Settings settings) {
        return new Check(driver, settings, Progress.SILENT).quickLook();
    }

    private QuickLook quickLook() {
        Experiments experiments = new Experiments(driver, oracle);
        Optional<Opcode> absent = tally.absences().keySet().stream()
                .filter(op -> settings.rules().stream()
                        .anyMatch(rule ->
                                rule == Rule.about(op) || rule.instructions().contains(op)))
                .findFirst();
        Set<String> sources = settings.rules().stream().map(Rule::id).collect(Collectors.toSet());
        long probes = tally.scenarios();
        laps.runUntil(
                () -> absent.isPresent() || !misreports.isEmpty() || tally.anyKind(),
                settings.budget(),
                List.of(sources::contains));
        requireAnAnswer();
        Optional<Culprit> culprit = absent.map(op -> Blame.ofAnAbsence(op, experiments, tally))
                .or(() -> tally.kinds().stream().findFirst().map(kind -> Blame.ofTheFirst(kind, experiments, tally)));
        Verdicts verdicts = new Verdicts(declaration, driver.greeting().ports(), tally, List.of());
        Map<Rule, String> lacks = new EnumMap<>(Rule.class);
        settings.rules().forEach(rule -> verdicts.lack(rule).ifPresent(why -> lacks.put(rule, why)));
        return new QuickLook(
                driver.greeting(),
                declaration,
                tally.scenarios() - probes,
                culprit.map(first -> finding(first, first)),
                misreports,
                lacks,
                tally.unjudged());
    }

    private Report finish() {
        if (settings.exhaustive()) {
            laps.campaigns.forEach((port, campaign) -> Exhaustive.families(declaration).stream()
                    .filter(family -> family.port() == port)
                    .forEach(family -> exhaust(family, campaign)));
        }
        return report();
    }

    private void exhaust(Exhaustive.Family family, Campaign campaign) {
        long before = tally.scenarios();
        AtomicLong index = new AtomicLong();
        family.cases()
                .get()
                .forEach(scenario -> campaign.offer(
                        new Job(family.name(), index.getAndIncrement(), Optional.empty(), () -> scenario).make()));
        campaign.finish();
        exhaustive.put(family.name(), tally.scenarios() - before);
    }

    private void requireAnAnswer() {
        if (!tally.anyAnswer() && tally.anyFailure()) {
            throw new SimulatorException(
                    SimulatorException.Stage.ANSWERING,
                    "no scenario got a trace. " + tally.incidents().get(0));
        }
    }

    private Report report() {
        requireAnAnswer();
        List<Culprit> culprits = Blame.culprits(new Experiments(driver, oracle), tally);
        Verdicts verdicts = new Verdicts(declaration, driver.greeting().ports(), tally, culprits);
        return new Report(
                driver.greeting(),
                declaration,
                settings.seed(),
                laps.jobs.spent(),
                laps.jobs.coverage.byTopic(declaration),
                tally.scenarios(),
                tally.steps(),
                settings.rules().stream().sorted().map(verdicts::of).toList(),
                culprits.stream()
                        .map(culprit -> finding(culprit, culprits.get(0)))
                        .toList(),
                misreports,
                tally.unjudged(),
                tally.incidents(),
                exhaustive);
    }

    private Finding finding(Culprit culprit, Culprit first) {
        return Finding.of(
                culprit.rule,
                culprit.failures(),
                culprit.earlier,
                culprit.failure,
                culprit.repeats,
                oracle,
                culprit.features(),
                hints(culprit, first));
    }

    /** A wrong geometry would be behind the rule that explains most, so only that one is tried under others. */
    private List<Choices> hints(Culprit culprit, Culprit first) {
        List<Choices> hints = Hints.of(
                Stream.concat(Stream.of(culprit.failure), culprit.kinds.stream().map(FailureKind::smallest))
                        .toList(),
                declaration);
        if (!hints.isEmpty()
                || !culprit.equals(first)
                || culprit.failure.restarted()
                || !Set.of("ADDR", "MMU", "MEM", "CPU", "ALU").contains(culprit.rule.group())) {
            return hints;
        }
        return generators.stream()
                .filter(each -> each.aim() == culprit.rule)
                .flatMap(own -> Hints.ofGeometry(own, settings.seed(), declaration, driver).stream())
                .toList();
    }
}
