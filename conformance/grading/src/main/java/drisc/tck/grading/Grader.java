package drisc.tck.grading;

import static java.nio.charset.StandardCharsets.UTF_8;

import drisc.tck.assembler.names.Names;
import drisc.tck.drivers.Digest;
import drisc.tck.drivers.Driver;
import drisc.tck.drivers.Platform;
import drisc.tck.drivers.SimulatorException;
import drisc.tck.drivers.intake.Compilers;
import drisc.tck.drivers.intake.Entry;
import drisc.tck.drivers.intake.Intake;
import drisc.tck.drivers.intake.Item;
import drisc.tck.drivers.intake.Scratch;
import drisc.tck.drivers.intake.Workshop;
import drisc.tck.grading.likeness.SourceExport;
import drisc.tck.grading.likeness.SourcePrint;
import drisc.tck.grading.marks.Assessment;
import drisc.tck.grading.marks.Mark;
import drisc.tck.grading.marks.Standing;
import drisc.tck.grading.output.Folders;
import drisc.tck.grading.output.Rulings;
import drisc.tck.grading.roster.Roster;
import drisc.tck.grading.roster.Submission;
import drisc.tck.grading.rubric.Rubric;
import drisc.tck.grading.sandbox.Sandbox;
import drisc.tck.kit.Progress;
import drisc.tck.reports.Failures;
import drisc.tck.reports.Score;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Grades one submission at a time, from its files to its mark, and keeps the grader's faults apart from the student's. */
final class Grader implements AutoCloseable {
    private static final String CANARY = """
            public class Canary implements drisc.tck.spi.Simulator {
                public drisc.tck.spi.Declaration declaration() { return drisc.tck.spi.Declaration.of("canary"); }
            }""";

    private final Rubric rubric;
    private final Sandbox sandbox;
    private final Store store;
    private final String download;
    private final Optional<SourceExport> export;
    private final Scratch common;
    private final Workshop workshop;
    private final Compilers compilers;

    Grader(Rubric rubric, Sandbox sandbox, Store store, Path source, Optional<SourceExport> export) throws IOException {
        this.download = new Digest().add(source.toRealPath().toString()).hex();
        this.rubric = rubric;
        this.sandbox = sandbox;
        this.store = store;
        this.export = export;
        this.common = new Scratch();
        sandbox.admit(common.root());
        this.workshop = new Workshop(
                common.root(), rubric.limits().scenarioTime(), rubric.limits().size(), sandbox, Platform.HERE);
        this.compilers = new Compilers(workshop);
    }

    @Override
    public void close() {
        compilers.close();
        common.close();
    }

    /** Fails unless a correct source compiles and starts within the rubric's limits. */
    void proveTheMachine() throws IOException {
        sandbox.probe();
        try (Scratch scratch = new Scratch()) {
            intake(List.of(new Entry("Canary.java", () -> new ByteArrayInputStream(CANARY.getBytes(UTF_8)))), scratch)
                    .best(
                            new Intake.Trial<>(Driver::greeting, greeting -> 0, greeting -> true),
                            Optional.empty(),
                            note -> {});
        } catch (SimulatorException failed) {
            throw new IOException(
                    "a correct submission does not run on this machine within the rubric's limits: "
                            + failed.getMessage(),
                    failed);
        }
    }

    /** A mark, and the whole assessment unless the mark was kept from an earlier run. */
    record Graded(Mark mark, Optional<Assessment> fresh, SourcePrint print, List<String> notices) {
        Graded withoutEvidence() {
            return new Graded(mark, Optional.empty(), print, notices);
        }
    }

    /** The teacher's ruling is on the pages, so one that changes has the submission graded again. */
    Graded grade(Submission submission, Optional<Mark.Ruling> ruling, boolean mayKeep) throws IOException {
        if (mayKeep && submission.entries().isEmpty()) {
            return new Graded(
                    store.carried(submission.name()).with(ruling),
                    Optional.empty(),
                    new SourcePrint(Set.of()),
                    List.of());
        }
        History history = store.history(submission.name());
        String digest = "";
        SourcePrint print = new SourcePrint(Set.of());
        Assessment assessment;
        try (Scratch scratch = new Scratch()) {
            Intake intake = intake(submission.entries(), scratch);
            String files = intake.digest();
            if (mayKeep && history.hasReplaced(files, download)) {
                Graded later = grade(
                        new Submission(submission.name(), submission.number(), store.files(submission.name())),
                        ruling,
                        true);
                return new Graded(
                        later.mark(),
                        later.fresh(),
                        later.print(),
                        Stream.concat(
                                        later.notices().stream(),
                                        Stream.of(Names.quote(submission.name())
                                                + " keeps the later hand-in of another download; to go back to this one, delete its folder in "
                                                + Folders.ALL))
                                .toList());
            }
            history = history.then(files, download, ruling);
            digest = files + ruling;
            print = SourcePrint.of(intake.contents().items());
            if (export.isPresent()) {
                export.get().write(submission.name(), intake.contents().items());
            }
            Optional<Mark> kept = mayKeep ? store.kept(submission.name(), digest) : Optional.empty();
            if (kept.isPresent()) {
                return new Graded(
                        kept.get().with(ruling),
                        Optional.empty(),
                        print,
                        notices(kept.get().with(ruling), history));
            }
            store.keepFiles(submission.name(), intake);
            assessment = submission.entries().stream().allMatch(Entry::isFolder)
                    ? Assessment.unchecked(Standing.EMPTY, "It holds no file.")
                    : assess(intake);
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError fault) {
            assessment = Assessment.unchecked(
                    Standing.GRADER_ERROR,
                    "The grader failed, through no fault of the submission: " + Failures.describe(fault));
        }
        Mark mark = assessment.mark(submission.name()).with(ruling);
        store.keep(submission, mark, assessment, digest, history);
        return new Graded(mark, Optional.of(assessment), print, notices(mark, history));
    }

    private static List<String> notices(Mark mark, History history) {
        return mark.isTheTeachers() && history.changedSinceTheRuling()
                ? List.of(Names.quote(mark.submission()) + " has handed in other files since you gave it "
                        + mark.scoreText() + ", and the kit gives those "
                        + mark.kitScore().map(Score::text).orElse("no mark") + "; change its row in " + Rulings.FILE
                        + " to settle that")
                : List.of();
    }

    private Intake intake(List<Entry> entries, Scratch scratch) throws IOException {
        sandbox.admit(scratch.root());
        return Intake.ofCopy(entries, "the submission", workshop.branch(scratch.root(), compilers));
    }

    private Assessment assess(Intake intake) throws IOException {
        Set<String> students =
                Roster.prefixesIn(intake.contents().items().stream().map(Item::folder));
        if (students.size() > 1) {
            return Assessment.unchecked(
                    Standing.NEEDS_REVIEW,
                    "It holds the Moodle folders of several students: " + String.join(", ", students) + ".");
        }
        Assessment assessment;
        try {
            List<String> notes = new ArrayList<>();
            assessment = Assessment.of(intake.best(
                            Assessment.trial(driver ->
                                    Assessment.of(withADeadline(driver), rubric, store.seed, Progress.SILENT)),
                            Optional.empty(),
                            notes::add))
                    .withNotes(notes);
        } catch (SimulatorException failure) {
            Standing standing = Standing.of(failure);
            assessment = Assessment.unchecked(
                    standing,
                    (standing == Standing.GRADER_ERROR
                                    ? "It needs a program that the grader's machine lacks: "
                                    : "It could not be checked: ")
                            + failure.getMessage());
        }
        if (assessment.standing() != Standing.PASS) {
            // If the sandbox has stopped working, the failure is not the student's.
            sandbox.probe();
        }
        return assessment;
    }

    /** A simulator that is only slow may be right, so running out of time gives no mark. */
    private Driver withADeadline(Driver driver) {
        Duration limit = rubric.limits().totalTime();
        long deadline = System.nanoTime() + limit.toNanos();
        return new WatchedDriver(driver, () -> {
            if (System.nanoTime() - deadline > 0) {
                throw new SimulatorException(
                        SimulatorException.Stage.LACKING,
                        "it did not finish within the rubric's total-seconds, " + limit.toSeconds());
            }
        });
    }
}
