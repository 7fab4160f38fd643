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
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How many faults that hide in corners are caught, each in a process of its own. It only measures. */
public final class HardFaults {
    private static final Duration TIMEOUT = Duration.ofSeconds(20);

    private record Result(String name, boolean byTheRelease, boolean grading, boolean usual, boolean inAMinute) {}

    private final Path release;
    private final int gradingBudget = Rubric.standard().limits().budget();

    /** What {@code check --for 60s} reaches on the correct example, while nothing else runs. */
    private final int budgetOfAMinute;

    private HardFaults(Path root, Path example, Path release) {
        this.release = release;
        String report = check(
                        root,
                        example,
                        List.of(
                                "--for",
                                "60s",
                                "--out",
                                root.resolve("target/a-minute").toString()))
                .output();
        Matcher budget = Pattern.compile("--budget (\\d+)").matcher(report);
        if (!budget.find()) {
            throw new IllegalStateException("the check did not say which budget repeats it:\n" + report);
        }
        this.budgetOfAMinute = Integer.parseInt(budget.group(1));
    }

    /** {@code release} is a checkout of the last release. */
    public static Part measure(Path root, Path release) throws IOException {
        Path example = root.resolve("conformance/examples/c");
        HardFaults hard = new HardFaults(root, example, release);
        List<Result> results = HardFault.read(root.resolve("mutation-reports/hard.txt"), example).parallelStream()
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
        return new ProcessDriver(new Launch(List.of("sh", "run"), folder), "the example", TIMEOUT);
    }

    private Result measure(HardFault fault) {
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

    private boolean isCaughtByTheRelease(HardFault fault, Path folder) {
        List<String> options = new ArrayList<>();
        fault.choices().forEach((name, value) -> options.addAll(List.of("--choice", name + "=" + value)));
        return check(release, folder, options).status().orElseThrow() == 1;
    }

    /** Through that checkout's launcher, as a user would. */
    private static Child.Finished check(Path checkout, Path folder, List<String> options) {
        List<String> command =
                new ArrayList<>(List.of(checkout.resolve("drisc-tck").toString(), "check", ".", "--seed", "1"));
        command.addAll(options);
        Child.Finished check = Child.run(new Launch(command, folder), Duration.ofMinutes(10), 1 << 22);
        int status = check.status().orElse(-1);
        if (status != 0 && status != 1) {
            throw new IllegalStateException(checkout + " could not check " + folder + ":\n" + check.output());
        }
        return check;
    }
}
