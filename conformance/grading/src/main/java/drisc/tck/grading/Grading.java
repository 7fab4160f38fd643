package drisc.tck.grading;

import drisc.tck.assembler.names.Names;
import drisc.tck.drivers.Platform;
import drisc.tck.drivers.intake.HostJar;
import drisc.tck.drivers.intake.Scratch;
import drisc.tck.grading.likeness.SourceExport;
import drisc.tck.grading.marks.Mark;
import drisc.tck.grading.moodle.Worksheet;
import drisc.tck.grading.output.Folders;
import drisc.tck.grading.output.Gradescope;
import drisc.tck.grading.output.Rulings;
import drisc.tck.grading.roster.Roster;
import drisc.tck.grading.roster.Submission;
import drisc.tck.grading.rubric.Rubric;
import drisc.tck.grading.sandbox.Sandbox;
import drisc.tck.reports.AtomicFiles;
import drisc.tck.reports.Failures;
import drisc.tck.reports.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One run over a class.
 *
 * @param source a folder or a zip
 * @param notices hears what the teacher should know, a line at a time
 */
public record Grading(
        Path source, Path out, Rubric rubric, OptionalLong seed, boolean sandboxed, Consumer<String> notices) {
    /** Hears of each mark as it is ready, from any thread but one at a time. */
    @FunctionalInterface
    public interface Listener {
        void graded(int done, int total, Mark mark, boolean kept);
    }

    /**
     * The marks of the whole class, by name, and the seed that gave them.
     *
     * @param stoppedRows the worksheet's rows that are in doubt
     */
    public record Results(List<Mark> marks, long seed, List<String> stoppedRows) {}

    /** Short enough for a spreadsheet to keep every digit. */
    public static long randomSeed() {
        return new SecureRandom().nextLong(1L << 48);
    }

    public Results gradeClass(Optional<Worksheet> worksheet, boolean exportsSources, int jobs, Listener listener)
            throws IOException {
        Sandbox sandbox = sandbox();
        try (Roster roster = Roster.open(source, out.toRealPath())) {
            roster.skipped()
                    .forEach(name -> notices.accept(Names.quote(name) + " belongs to no submission, and was skipped"));
            if (roster.submissions().isEmpty()) {
                throw new IllegalArgumentException(source + " holds no submission: no folder, jar, archive or source");
            }
            try (Store store = new Store(out, rubric, seed)) {
                List<Submission> submissions = wholeClass(roster, store);
                Map<String, Mark.Ruling> rulings = Rulings.read(
                        out.resolve(Rulings.FILE),
                        submissions.stream().map(Submission::name).toList(),
                        rubric.scale(),
                        notices);
                Path sources = out.resolve("sources");
                if (exportsSources) {
                    Scratch.delete(sources.resolve("jplag"));
                    Scratch.delete(sources.resolve("dolos"));
                }
                try (Grader grader = new Grader(
                        rubric,
                        sandbox,
                        store,
                        source,
                        Optional.of(new SourceExport(sources)).filter(export -> exportsSources))) {
                    grader.proveTheMachine();
                    return new ClassFiles(out, rubric, notices)
                            .write(
                                    gradeAll(
                                            submissions,
                                            jobs,
                                            listener,
                                            submission -> grader.grade(
                                                    submission,
                                                    Optional.ofNullable(rulings.get(submission.name())),
                                                    true)),
                                    worksheet,
                                    store.seed);
                }
            }
        }
    }

    private List<Submission> wholeClass(Roster roster, Store store) throws IOException {
        List<Submission> others =
                store.others(roster.submissions().stream().map(Submission::name).collect(Collectors.toSet()), notices);
        if (!others.isEmpty()) {
            notices.accept("the class also has " + Words.count(others.size(), "submission")
                    + " from earlier runs; to drop one, delete its folder in " + out.resolve(Folders.ALL));
        }
        return Stream.concat(roster.submissions().stream(), others.stream())
                .sorted(Comparator.comparing(Submission::name))
                .toList();
    }

    /** Grades the source as one submission, and writes Gradescope's results.json. */
    public Mark gradeForGradescope(Path results) throws IOException {
        Sandbox sandbox = sandbox();
        try (Store store = new Store(out, rubric, seed);
                Grader grader = new Grader(rubric, sandbox, store, source, Optional.empty())) {
            grader.proveTheMachine();
            Grader.Graded graded = grader.grade(Roster.single(source, out.toRealPath()), Optional.empty(), false);
            AtomicFiles.write(
                    results, Gradescope.results(graded.mark(), graded.fresh().orElseThrow(), rubric));
            return graded.mark();
        }
    }

    private Sandbox sandbox() throws IOException {
        Path submissions = source.toRealPath();
        if (!Files.isDirectory(out)) {
            Files.createDirectories(out);
        }
        if (!sandboxed) {
            return Sandbox.limitsOnly(rubric.limits(), Platform.HERE);
        }
        Path jar = HostJar.origin(Grading.class).toRealPath();
        Path inCheckout = Path.of("conformance", "cli", "target", "drisc-tck.jar");
        Path kit = jar.endsWith(inCheckout)
                ? jar.resolve("../".repeat(inCheckout.getNameCount())).normalize()
                : jar;
        return Sandbox.strict(rubric.limits(), List.of(submissions, out.toRealPath(), kit));
    }

    private interface Job {
        Grader.Graded grade(Submission submission) throws IOException;
    }

    /** An assessment is dropped once it is stored, so that memory does not grow with the class. */
    private static Map<Submission, Grader.Graded> gradeAll(
            List<Submission> submissions, int jobs, Listener listener, Job job) throws IOException {
        ExecutorService pool = Executors.newFixedThreadPool(jobs);
        AtomicInteger done = new AtomicInteger();
        try {
            List<Future<Grader.Graded>> pending = submissions.stream()
                    .map(submission -> pool.submit(() -> {
                        Grader.Graded graded = job.grade(submission);
                        synchronized (done) {
                            listener.graded(
                                    done.incrementAndGet(),
                                    submissions.size(),
                                    graded.mark(),
                                    graded.fresh().isEmpty());
                        }
                        return graded.withoutEvidence();
                    }))
                    .toList();
            Map<Submission, Grader.Graded> all = new LinkedHashMap<>();
            for (Submission submission : submissions) {
                all.put(submission, pending.get(all.size()).get());
            }
            return all;
        } catch (ExecutionException | InterruptedException stopped) {
            throw new IOException(
                    Failures.describe(stopped) + "; the marks so far are kept, and the same command resumes", stopped);
        } finally {
            pool.shutdownNow();
        }
    }
}
