package drisc.tck.mutation.hard;

import drisc.tck.assembler.Assembler;
import drisc.tck.assembler.names.ChoiceNames;
import drisc.tck.drivers.Child;
import drisc.tck.drivers.Driver;
import drisc.tck.drivers.Launch;
import drisc.tck.drivers.ProcessDriver;
import drisc.tck.drivers.intake.Scratch;
import drisc.tck.grading.rubric.Rubric;
import drisc.tck.kit.Check;
import drisc.tck.kit.Finding;
import drisc.tck.kit.Progress;
import drisc.tck.kit.Replay;
import drisc.tck.kit.Settings;
import drisc.tck.kit.campaign.Jobs;
import drisc.tck.mutation.Part;
import drisc.tck.spi.Choices;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** How many faults that hide in corners are caught, each in a Python process of its own. It only measures. */
public final class HardFaults {
    private static final Duration TIMEOUT = Duration.ofSeconds(20);

    private record Result(String name, boolean byTheRelease, boolean grading, boolean usual, boolean inAMinute) {}

    private final Path release;
    private final int gradingBudget = Rubric.standard().limits().budget();

    /** What {@code check --for 60s} reaches on the correct example, while nothing else runs. */
    private final int budgetOfAMinute;

    private HardFaults(Path example, Path release) {
        this.release = release;
        try (Driver driver = start(example)) {
            this.budgetOfAMinute = Check.runFor(Duration.ofMinutes(1), driver, Settings.of(1), Progress.SILENT)
                    .budget();
        }
    }

    /** {@code release} is a checkout of the last release. */
    public static Part measure(Path root, Path release) throws IOException {
        Path example = root.resolve("conformance/examples/python");
        HardFaults hard = new HardFaults(example, release);
        List<Result> results = PythonFault.read(root.resolve("mutation-reports/hard.txt"), example).parallelStream()
                .map(hard::measure)
                .toList();
        Function<Predicate<Result>, String> share =
                caught -> Part.share(results.stream().filter(caught).count(), results.size());
        return new Part(
                "Hard faults that the search is not tuned on",
                List.of(
                        new Part.Figure(
                                "Caught by " + release.getFileName() + ", at its default budget",
                                share.apply(Result::byTheRelease)),
                        new Part.Figure("Caught at the default budget", share.apply(Result::usual)),
                        new Part.Figure(
                                "Caught at the grading budget, " + hard.gradingBudget, share.apply(Result::grading)),
                        new Part.Figure(
                                "Caught at budget " + hard.budgetOfAMinute + ", which `--for 60s` reached",
                                share.apply(Result::inAMinute)),
                        new Part.Figure(
                                "Those caught only then",
                                names(results, result -> result.inAMinute() && !result.usual())),
                        new Part.Figure("Those that escape even then", names(results, result -> !result.inAMinute())),
                        new Part.Figure(
                                "Those that only the release catches at its default",
                                names(results, result -> result.byTheRelease() && !result.usual()))),
                List.of());
    }

    private static String names(List<Result> results, Predicate<Result> wanted) {
        List<String> names = results.stream().filter(wanted).map(Result::name).toList();
        return names.isEmpty() ? "none" : String.join(", ", names);
    }

    private static Driver start(Path folder) {
        return new ProcessDriver(new Launch(List.of("python3", "-B", "simulator.py"), folder), "the example", TIMEOUT);
    }

    private Result measure(PythonFault fault) {
        try (Scratch scratch = new Scratch();
                Driver driver = start(fault.write(scratch.root()))) {
            Choices choices = ChoiceNames.apply(Choices.DEFAULT, fault.choices());
            Finding shown = Replay.of(
                            Assembler.assemble(fault.name(), "rule " + fault.rule() + "\n" + fault.witness(), choices),
                            driver)
                    .finding()
                    .orElseThrow(() -> new IllegalStateException(fault.name() + " does not fail on its own witness"));
            Settings settings = Settings.of(1).withChoices(choices);
            driver.restart();
            // A larger budget starts with the default one's scenarios.
            Optional<Check.FirstFailure> failure = Check.firstFailure(
                    driver,
                    settings.withBudget(budgetOfAMinute),
                    Jobs.stressOf(shown.scenario().port()));
            driver.restart();
            Result result = new Result(
                    fault.name(),
                    isCaughtByTheRelease(fault, scratch.root()),
                    Check.firstFailure(
                                    driver,
                                    settings.withBudget(gradingBudget),
                                    failure.map(Check.FirstFailure::source).orElse(""))
                            .isPresent(),
                    failure.filter(found -> found.budget() <= Settings.DEFAULT_BUDGET)
                            .isPresent(),
                    failure.isPresent());
            System.err.println(result);
            return result;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private boolean isCaughtByTheRelease(PythonFault fault, Path folder) {
        List<String> command =
                new ArrayList<>(List.of(release.resolve("drisc-tck").toString(), "check", ".", "--seed", "1"));
        fault.choices().forEach((name, value) -> command.addAll(List.of("--choice", name + "=" + value)));
        Child.Finished check = Child.run(new Launch(command, folder), Duration.ofMinutes(10), 1 << 22);
        int status = check.status().orElse(-1);
        if (status != 0 && status != 1) {
            throw new IllegalStateException("the release could not check " + fault.name() + ":\n" + check.output());
        }
        return status == 1;
    }
}
