package drisc.tck.cli;

import drisc.tck.assembler.names.ChoiceNames;
import drisc.tck.drivers.intake.Intake;
import drisc.tck.grading.marks.Assessment;
import drisc.tck.grading.rubric.Rubric;
import drisc.tck.kit.Check;
import drisc.tck.kit.Progress;
import drisc.tck.kit.QuickLook;
import drisc.tck.kit.Report;
import drisc.tck.kit.Settings;
import drisc.tck.kit.Status;
import drisc.tck.reports.KnownFailures;
import drisc.tck.rules.Basis;
import drisc.tck.rules.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        sortOptions = false,
        description = "Checks a simulator against every rule that it can be held to.",
        footer =
                "%nExamples:%n  drisc-tck check reference%n  drisc-tck check my-simulator --quick --rules MASK-5%n  drisc-tck check target/simulator.jar --rules 'MASK-*' --out report%n  drisc-tck check --exec 'python3 simulator.py' --choice linkage=pcb")
final class CheckCommand implements Callable<Integer> {

    private static final int MOST_BUDGET = 1_000_000;

    /** The interpreter takes a process for each scenario. */
    private static final int INTERPRETER_BUDGET = 50;

    private final Terminal terminal;

    @Parameters(arity = "0..1", paramLabel = "TARGET", description = TargetOptions.HELP)
    @Nullable
    String target;

    @Mixin
    TargetOptions targets = new TargetOptions();

    @Mixin
    ChoiceOptions choices = new ChoiceOptions();

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same report (default 1).")
    long seed = 1;

    @Option(
            names = "--rules",
            paramLabel = "GLOB",
            split = ",",
            description = "Reports only these rules, as in 'MASK-*,DI-1'.")
    List<String> globs = new ArrayList<>();

    @Option(
            names = "--basis",
            paramLabel = "B",
            split = ",",
            description = "Reports only rules of this basis: notes, course or decided.")
    List<Basis> bases = new ArrayList<>();

    @Option(
            names = "--budget",
            paramLabel = "N",
            description = "Scenarios aimed at each rule; the search grows with it too (default "
                    + Settings.DEFAULT_BUDGET + ", or " + INTERPRETER_BUDGET + " with --drisc-tools).")
    @Nullable
    Integer givenBudget;

    @Option(
            names = "--for",
            paramLabel = "TIME",
            converter = LengthOfTime.class,
            description =
                    "Goes on searching for about that long, as in 60s or 5m, and prints the budget that repeats the run.")
    @Nullable
    Duration time;

    @Option(
            names = "--rubric",
            paramLabel = "FILE",
            description = "Checks as grade does under this rubric, and prints the mark.")
    @Nullable
    Path rubricFile;

    @Option(
            names = "--quick",
            description =
                    "Runs only the chosen rules' own scenarios, and stops at the first failure. It gives no verdict.")
    boolean quick;

    @Option(
            names = "--known",
            paramLabel = "FILE",
            description =
                    "The rules that are known to fail. The exit status is then 1 only for a new failure, or an entry that is out of date.")
    @Nullable
    Path knownFile;

    @Option(names = "--exhaustive", description = "Also runs every case of a small size.")
    boolean exhaustive;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "Where report.json, report.html, junit.xml and counterexamples/ go. Without it, a check that fails writes to drisc-tck-out.")
    @Nullable
    Path out;

    CheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Optional<Rubric> rubric = rubric();
        Settings settings = settings();
        Optional<KnownFailures> known =
                knownFile == null ? Optional.empty() : Optional.of(KnownFailures.read(knownFile));
        SearchFolder.use();
        if (out != null && !Files.isDirectory(out)) {
            Files.createDirectories(out);
        }
        if (rubric.isPresent()) {
            return mark(rubric.get());
        }
        return quick ? look(settings) : check(settings, known);
    }

    private int look(Settings settings) throws IOException {
        Intake.Best<QuickLook> best = targets.best(
                target,
                Optional.empty(),
                new Intake.Trial<>(
                        driver -> Check.quickLook(driver, settings),
                        each -> each.failed() ? 0.5 : each.scenarios(),
                        each -> !each.failed() && each.lacks().isEmpty()),
                terminal);
        best.doubts().forEach(terminal::note);
        return output(best).publish(best.result());
    }

    private int check(Settings settings, Optional<KnownFailures> known) throws IOException {
        Intake.Best<Report> best = targets.best(
                target,
                Optional.empty(),
                new Intake.Trial<>(
                        driver -> shown(bar -> time == null
                                ? Check.run(driver, settings, bar)
                                : Check.runFor(time, driver, settings, growing(bar))),
                        each -> each.count(Status.PASS),
                        each -> each.conforms() && each.count(Status.NOT_CHECKED) == 0),
                terminal);
        best.doubts().forEach(terminal::note);
        int status = output(best).publish(best.result(), Optional.empty(), known);
        if (time != null) {
            terminal.out()
                    .println("To repeat this run, put --budget " + best.result().budget() + " in the place of --for.");
        }
        return status;
    }

    /** Also writes a line for each lap, which stays when the bar has gone. */
    private Progress growing(Bar bar) {
        long start = System.nanoTime();
        return new Progress() {
            @Override
            public void update(long done, long total) {
                bar.update(done, total);
            }

            @Override
            public void lapEnded(int budget, long situations) {
                bar.line(String.format(
                        Locale.ROOT,
                        "%4d s  budget %5d  %,7d situations",
                        Duration.ofNanos(System.nanoTime() - start).toSeconds(),
                        budget,
                        situations));
            }
        };
    }

    private int mark(Rubric rubric) throws IOException {
        Intake.Best<Assessment> best = targets.best(
                target,
                Optional.of(rubric.limits().size()),
                Assessment.trial(driver -> shown(bar -> Assessment.of(driver, rubric, seed, bar))),
                terminal);
        Assessment assessment = Assessment.of(best);
        assessment.notes().forEach(terminal::note);
        int status = output(best)
                .publish(
                        assessment.report().orElseThrow(),
                        assessment.score().filter(given -> assessment.standing().hasMark()),
                        Optional.empty());
        if (!assessment.standing().hasMark()) {
            terminal.out().println("No mark: grade would leave it to the teacher, for the reason in the note above.");
            return Exit.COULD_NOT;
        }
        return status;
    }

    private <T> T shown(Function<Bar, T> check) {
        try (Bar bar = new Bar(terminal, "scenarios")) {
            return check.apply(bar);
        }
    }

    private CheckOutput output(Intake.Best<?> best) {
        return new CheckOutput(terminal, Optional.ofNullable(out), targets.arguments(target, best.candidate()));
    }

    private Optional<Rubric> rubric() throws IOException {
        if (rubricFile == null) {
            return Optional.empty();
        }
        if (!globs.isEmpty()
                || !bases.isEmpty()
                || givenBudget != null
                || time != null
                || exhaustive
                || quick
                || knownFile != null
                || !choices.overrides.isEmpty()) {
            throw new IllegalArgumentException(
                    "the rubric decides what is checked, so --rubric does not go with --rules, --basis, --budget, --for, --exhaustive, --quick, --known or --choice");
        }
        Rubric rubric = RubricFile.read(rubricFile, terminal);
        targets.usualTimeout = rubric.limits().scenarioTime().toMillis() / 1000.0;
        return Optional.of(rubric);
    }

    private Settings settings() {
        if (givenBudget != null && time != null) {
            throw new IllegalArgumentException("--for chooses the budget, so it does not go with --budget");
        }
        if (quick && (time != null || exhaustive || knownFile != null)) {
            throw new IllegalArgumentException(
                    "--quick stops at the first failure, so it does not go with --for, --exhaustive or --known");
        }
        int budget = givenBudget != null
                ? givenBudget
                : targets.driscTools != null ? INTERPRETER_BUDGET : Settings.DEFAULT_BUDGET;
        if (budget < 1 || budget > MOST_BUDGET) {
            throw new IllegalArgumentException("--budget must be from 1 to " + MOST_BUDGET + ", not " + budget);
        }
        choices.overrides.forEach(ChoiceNames::check);
        Set<Rule> rules = globs.isEmpty() ? EnumSet.allOf(Rule.class) : EnumSet.noneOf(Rule.class);
        globs.forEach(glob -> rules.addAll(Rule.matching(glob)));
        rules.removeIf(rule -> !bases.isEmpty() && !bases.contains(rule.basis()));
        if (rules.isEmpty()) {
            throw new IllegalArgumentException("no rule matches both --rules and --basis");
        }
        return new Settings(seed, budget, rules, choices::apply, exhaustive);
    }
}
