package drisc.tck.grading;

import drisc.tck.drivers.Digest;
import drisc.tck.drivers.intake.Entry;
import drisc.tck.drivers.intake.HostJar;
import drisc.tck.drivers.intake.Intake;
import drisc.tck.drivers.intake.Scratch;
import drisc.tck.drivers.intake.Unpacker;
import drisc.tck.grading.marks.Assessment;
import drisc.tck.grading.marks.Mark;
import drisc.tck.grading.marks.Standing;
import drisc.tck.grading.output.Folders;
import drisc.tck.grading.output.StudentPages;
import drisc.tck.grading.roster.Submission;
import drisc.tck.grading.rubric.Rubric;
import drisc.tck.kit.Status;
import drisc.tck.protocol.Json;
import drisc.tck.protocol.JsonOut;
import drisc.tck.protocol.ProtocolException;
import drisc.tck.reports.AtomicFiles;
import drisc.tck.reports.ReportFiles;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The folder of results. It keeps each hand-in too, so that a later run knows the whole class from any download. */
final class Store implements AutoCloseable {
    private static final int FORMAT = 1;
    private static final String STATE = "grading.json";
    private static final String RESULT = "result.json";
    private static final String HAND_IN = "hand-in";

    final long seed;
    private final Path out;
    private final Rubric rubric;
    private final FileChannel lock;
    private final String conditions;

    /** The digest of the rubric behind results that do not name theirs. */
    private final String firstRubric;

    private record State(OptionalLong seed, Optional<String> firstRubric) {}

    /** Without a seed it takes that of the folder's earlier run, or else a random one. */
    Store(Path out, Rubric rubric, OptionalLong given) throws IOException {
        this.out = out;
        this.rubric = rubric;
        State earlier = state(out.resolve(STATE));
        this.seed = given.orElse(earlier.seed().orElseGet(Grading::randomSeed));
        this.firstRubric = earlier.firstRubric().orElse(digest(rubric.text()));
        Path kit = HostJar.origin(Store.class);
        this.conditions = new Digest()
                .add(rubric.text())
                .add(Long.toString(seed))
                .add(Files.isDirectory(kit) ? new byte[0] : Files.readAllBytes(kit))
                .hex();
        this.lock = FileChannel.open(out.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (lock.tryLock() == null) {
            lock.close();
            throw new IOException("another run is grading into " + out);
        }
        AtomicFiles.write(
                out.resolve(STATE),
                JsonOut.indented(json -> json.put("format", FORMAT)
                        .put("seed", Long.toString(seed))
                        .put("rubric", rubric.text())
                        .put("first_rubric", firstRubric)));
    }

    private static String digest(String text) {
        return new Digest().add(text).hex();
    }

    private static Optional<String> text(Json object, String field) {
        return Optional.ofNullable(object.find(field)).map(Json::scalar);
    }

    private static State state(Path file) throws IOException {
        if (!Files.exists(file)) {
            return new State(OptionalLong.empty(), Optional.empty());
        }
        try {
            Json state = Json.parse(Files.readAllBytes(file));
            if (state.word("format") != FORMAT) {
                throw new IOException(
                        file + " is in format " + state.word("format") + ", and this release reads format " + FORMAT);
            }
            return new State(
                    OptionalLong.of(Long.parseLong(state.get("seed").scalar())),
                    text(state, "first_rubric").or(() -> text(state, "rubric").map(Store::digest)));
        } catch (ProtocolException | NumberFormatException damaged) {
            throw new IOException(
                    file + " is damaged (" + damaged.getMessage() + "); remove it to start afresh", damaged);
        }
    }

    private Path folder(String submission) {
        return out.resolve(Folders.of(submission));
    }

    private String fingerprint(String digest) {
        return new Digest().add(conditions).add(digest).hex();
    }

    /** A damaged result counts as none. */
    private static <T> Optional<T> read(Path folder, Function<Json, T> reader) throws IOException {
        try {
            return Files.exists(folder.resolve(RESULT))
                    ? Optional.of(reader.apply(Json.parse(Files.readAllBytes(folder.resolve(RESULT)))))
                    : Optional.empty();
        } catch (ProtocolException | NumberFormatException damaged) {
            return Optional.empty();
        }
    }

    private static Mark mark(Json result) {
        Map<String, Status> verdicts = new LinkedHashMap<>();
        result.get("rules")
                .fields()
                .forEach(rule -> verdicts.put(rule.name().intern(), rule.constant(Status.class, "status")));
        return new Mark(
                result.get("submission").string(),
                result.get("status").constant(Standing.class, "status"),
                text(result, "score").map(BigDecimal::new),
                verdicts,
                result.get("note").string(),
                Optional.empty());
    }

    /** Those of earlier runs that are not in this download. One whose files were not kept has no entries. */
    List<Submission> others(Set<String> downloaded, Consumer<String> notices) throws IOException {
        List<Submission> others = new ArrayList<>();
        try (Stream<Path> folders = Files.list(Files.createDirectories(out.resolve(Folders.ALL)))) {
            for (Path folder : folders.filter(Files::isDirectory).sorted().toList()) {
                Optional<Submission> stored = read(
                                folder, result -> new Submission(mark(result).submission(), number(result), List.of()))
                        .filter(each -> folder.equals(folder(each.name())));
                if (stored.isEmpty() && downloaded.stream().map(this::folder).noneMatch(folder::equals)) {
                    notices.accept(folder
                            + " has no result that can be read, so it is not in the class; grade its download again");
                } else if (stored.isPresent()
                        && !downloaded.contains(stored.get().name())) {
                    others.add(new Submission(
                            stored.get().name(),
                            stored.get().number(),
                            files(stored.get().name())));
                }
            }
        }
        return others;
    }

    /** A result from before the field has only the number at the end of its name. */
    private static Optional<String> number(Json result) {
        return text(result, "number")
                .or(() -> Optional.of(mark(result).submission().replaceFirst("(?s).*_([0-9]+)$|.*", "$1")))
                .filter(number -> !number.isEmpty());
    }

    /** The mark of a submission that cannot be graded again, which stands only under the rubric that gave it. */
    Mark carried(String submission) throws IOException {
        Mark unsure = new Mark(
                submission,
                Standing.NEEDS_REVIEW,
                Optional.empty(),
                Map.of(),
                "It was marked under another rubric, and its files were not kept; grade its download again.",
                Optional.empty());
        return read(
                        folder(submission),
                        result -> text(result, "rubric").orElse(firstRubric).equals(digest(rubric.text()))
                                ? mark(result)
                                : unsure)
                .orElse(unsure);
    }

    /** The mark that the same files got from the same rubric, seed and release. */
    Optional<Mark> kept(String submission, String digest) throws IOException {
        Path folder = folder(submission);
        boolean current = Stream.of("report.html", "feedback.html").allMatch(name -> Files.exists(folder.resolve(name)))
                && read(folder, result -> result.get("fingerprint").string().equals(fingerprint(digest)))
                        .orElse(false);
        return read(folder, Store::mark)
                .filter(mark -> current && mark.standing().hasMark());
    }

    History history(String submission) throws IOException {
        return read(
                        folder(submission),
                        result -> Optional.ofNullable(result.find("history")).map(History::read))
                .flatMap(Function.identity())
                .orElse(History.NONE);
    }

    /** Empty if its files were not kept. */
    List<Entry> files(String submission) throws IOException {
        Path files = folder(submission).resolve(HAND_IN);
        return Files.isDirectory(files) ? Entry.of(files, path -> false) : List.of();
    }

    /** Keeps the files of a hand-in that could be copied whole, in place of any earlier one's. */
    void keepFiles(String submission, Intake intake) throws IOException {
        Path files = folder(submission).resolve(HAND_IN);
        Path partial = files.resolveSibling(".partial");
        Scratch.delete(partial);
        if (intake.isWhole()) {
            new Unpacker(new Unpacker.Size(Integer.MAX_VALUE, Integer.MAX_VALUE), new ArrayList<>())
                    .copy(Entry.of(intake.contents().root(), path -> false), partial);
        }
        Scratch.delete(files);
        if (intake.isWhole()) {
            Files.move(partial, files);
        }
    }

    /** The teacher's page goes last, so a submission that a kill caught half-way is graded again. */
    void keep(Submission submission, Mark mark, Assessment assessment, String digest, History history)
            throws IOException {
        Path folder = folder(mark.submission());
        for (String stale : List.of("report.html", "report.json", "counterexamples")) {
            Scratch.delete(folder.resolve(stale));
        }
        if (assessment.report().isPresent()) {
            ReportFiles.writeRecord(assessment.report().get(), assessment.score(), folder);
        }
        AtomicFiles.write(folder.resolve("feedback.html"), StudentPages.forStudent(mark, assessment, rubric));
        AtomicFiles.write(folder.resolve(RESULT), JsonOut.indented(json -> {
            json.put("format", FORMAT)
                    .put("submission", mark.submission())
                    .put("number", submission.number().orElse(""))
                    .put("fingerprint", fingerprint(digest))
                    .put("rubric", digest(rubric.text()))
                    .put("status", mark.standing());
            mark.kitScore().ifPresent(score -> json.put("score", score));
            json.object("history", () -> history.write(json))
                    .put("note", mark.note())
                    .map("rules", mark.verdicts());
        }));
        AtomicFiles.write(folder.resolve("report.html"), StudentPages.forTeacher(mark, assessment, rubric));
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
