package drisc.tck.mutation.hard;

import static java.util.stream.Collectors.joining;

import drisc.tck.assembler.Assembler;
import drisc.tck.assembler.names.ChoiceNames;
import drisc.tck.drivers.Driver;
import drisc.tck.drivers.Launch;
import drisc.tck.drivers.ProcessDriver;
import drisc.tck.drivers.intake.Scratch;
import drisc.tck.grading.rubric.Rubric;
import drisc.tck.kit.Check;
import drisc.tck.kit.Finding;
import drisc.tck.kit.Replay;
import drisc.tck.kit.Settings;
import drisc.tck.kit.campaign.Jobs;
import drisc.tck.mutation.Part;
import drisc.tck.spi.Choices;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** How many faults that hide in corners are caught, each in a Python process of its own. It only measures. */
public final class HardFaults {
    /** Three laps: an estimate of what {@code check --for 60s} reaches on the Python example. */
    private static final int BUDGET_OF_A_MINUTE = 405;

    private static final Duration TIMEOUT = Duration.ofSeconds(20);

    private record Result(String name, boolean grading, boolean usual, boolean inAMinute) {}

    private HardFaults() {}

    public static Part measure(Path root) throws IOException {
        int gradingBudget = Rubric.standard().limits().budget();
        List<Result> results = PythonFault.read(
                        root.resolve("mutation-reports/hard.txt"), root.resolve("conformance/examples/python"))
                .parallelStream()
                .map(fault -> measure(fault, gradingBudget))
                .toList();
        Function<Predicate<Result>, String> share =
                caught -> Part.share(results.stream().filter(caught).count(), results.size());
        return new Part(
                "Hard faults that the search is not tuned on",
                List.of(
                        new Part.Figure("Caught at the default budget", share.apply(Result::usual)),
                        new Part.Figure("Caught at the grading budget, " + gradingBudget, share.apply(Result::grading)),
                        new Part.Figure(
                                "Caught at budget " + BUDGET_OF_A_MINUTE + ", three times the default",
                                share.apply(Result::inAMinute)),
                        new Part.Figure(
                                "Those caught only then",
                                names(results, result -> result.inAMinute() && !result.usual())),
                        new Part.Figure("Those that escape even then", names(results, result -> !result.inAMinute()))),
                List.of());
    }

    private static String names(List<Result> results, Predicate<Result> wanted) {
        return results.stream().filter(wanted).map(Result::name).collect(joining(", "));
    }

    private static Result measure(PythonFault fault, int gradingBudget) {
        try (Scratch scratch = new Scratch();
                Driver driver = new ProcessDriver(
                        new Launch(List.of("python3", "simulator.py"), fault.write(scratch.root())),
                        fault.name(),
                        TIMEOUT)) {
            Choices choices = ChoiceNames.apply(Choices.DEFAULT, fault.choices());
            Optional<Finding> shown = Replay.of(
                            Assembler.assemble(fault.name(), "rule " + fault.rule() + "\n" + fault.witness(), choices),
                            driver)
                    .finding();
            if (shown.isEmpty()) {
                throw new IllegalStateException(fault.name() + " does not fail on its own witness");
            }
            driver.restart();
            String likeliest = Jobs.searchOf(shown.get().scenario().port());
            Settings settings = Settings.of(1).withChoices(choices);
            boolean grading = Check.firstFailure(driver, settings.withBudget(gradingBudget), likeliest)
                    .isPresent();
            // A larger budget starts with the default one's scenarios.
            Optional<Check.FirstFailure> failure =
                    Check.firstFailure(driver, settings.withBudget(BUDGET_OF_A_MINUTE), likeliest);
            return new Result(
                    fault.name(),
                    grading,
                    failure.filter(found -> found.budget() <= Settings.DEFAULT_BUDGET)
                            .isPresent(),
                    failure.isPresent());

        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
