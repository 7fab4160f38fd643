package drisc.tck.drivers.intake;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import drisc.tck.assembler.names.Names;
import drisc.tck.drivers.Digest;
import drisc.tck.drivers.Driver;
import drisc.tck.drivers.ProcessDriver;
import drisc.tck.drivers.SimulatorException;
import drisc.tck.drivers.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Finds the simulators in a hand-in, tries them, and keeps the best. Every command that takes a folder goes through here. */
public final class Intake {
    public static final int MOST_CANDIDATES = 8;

    private static final int MOST_BUILDS = 2;

    /** What is done with each candidate, and how the results compare. */
    public record Trial<T>(Work<T> work, ToDoubleFunction<T> merit, Predicate<T> isPerfect) {}

    /** What a command does with a simulator. */
    @FunctionalInterface
    public interface Work<T> {
        T with(Driver driver) throws IOException;
    }

    /**
     * The best result.
     *
     * @param candidate whose it is, if there are several
     * @param doubts why a better one may have gone unseen
     */
    public record Best<T>(T result, Optional<String> candidate, List<String> doubts) {}

    private final Workshop workshop;
    private final String name;
    private final Set<String> doubts;
    private final Contents contents;
    private final boolean copied;
    private final boolean whole;
    private final Set<String> said = new HashSet<>();

    private Intake(Workshop workshop, String name, Path root, List<Item> files, Set<String> doubts, boolean copied)
            throws IOException {
        this.copied = copied;
        this.workshop = workshop;
        this.name = name;
        this.doubts = doubts;
        this.whole = doubts.isEmpty();
        Contents all = Contents.of(root, files, workshop, doubts);
        this.contents = copied ? all.deleting(Jars::isTheReference) : all;
    }

    /** A folder or one file, where it lies, so that its builds and what it needs from around it are at hand. */
    public static Intake inPlace(Path target, String name, Workshop workshop) throws IOException {
        Path real = target.toRealPath();
        return Files.isDirectory(real)
                ? new Intake(workshop, name, real, Contents.filesIn(real, ""), new LinkedHashSet<>(), false)
                : new Intake(
                        workshop,
                        name,
                        requireNonNull(real.getParent()),
                        List.of(new Item(String.valueOf(real.getFileName()), real)),
                        new LinkedHashSet<>(),
                        false);
    }

    /** A copy of the entries, which is all that a grader has. */
    public static Intake ofCopy(List<Entry> entries, String name, Workshop workshop) throws IOException {
        Set<String> doubts = new LinkedHashSet<>();
        Path root = new Unpacker(workshop.size(), doubts).copy(entries, workshop.newFolder());
        return new Intake(workshop, name, root, Contents.filesIn(root, ""), doubts, true);
    }

    public Contents contents() {
        return contents;
    }

    /** Whether its root holds all that was handed in. */
    public boolean isWhole() {
        return whole;
    }

    /** The same for the same names and bytes. */
    public String digest() throws IOException {
        Digest digest = new Digest().add(doubts.toString());
        for (Item item : contents.items()) {
            digest.add(item.path()).add(Files.readAllBytes(item.file()));
        }
        return digest.hex();
    }

    private List<Candidate> candidates() throws IOException {
        List<Candidate> distinct = Candidates.of(contents, workshop, doubts);
        if (distinct.isEmpty()) {
            String holds = contents.items().stream()
                            .limit(5)
                            .map(item -> Names.quote(item.path()))
                            .collect(joining(", "))
                    + (contents.items().size() > 5 ? " and more" : "");
            throw failure(
                    SimulatorException.Stage.NOTHING_TO_RUN,
                    name + " holds no Java source, no jar, no file named run, and no Python or C program that greets"
                            + (holds.isEmpty() ? "" : "; it has " + holds));
        }
        return distinct;
    }

    /** Tries only the candidate that is {@code wanted}, if one is, and otherwise stops at a perfect result. */
    public <T> Best<T> best(Trial<T> trial, Optional<String> wanted, Consumer<String> notes) throws IOException {
        List<Candidate> found = candidates();
        List<Candidate> all = found.stream()
                .filter(each -> !each.mayBeStale() || found.stream().allMatch(Candidate::mayBeStale))
                .toList();
        List<Candidate> candidates = all.stream()
                .filter(each -> wanted.stream().allMatch(each.name()::equals))
                .toList();
        if (candidates.isEmpty()) {
            throw new IllegalArgumentException(
                    name + " has no candidate " + Names.quote(wanted.orElseThrow()) + "; it has " + names(all));
        } else if (candidates.size() > MOST_CANDIDATES) {
            doubts.add("it holds " + candidates.size() + " candidates, and only " + MOST_CANDIDATES + " were tried");
        }
        Map<Candidate, SimulatorException> failures = new LinkedHashMap<>();
        Optional<Best<T>> best = Optional.empty();
        for (Candidate candidate : candidates.subList(0, Math.min(candidates.size(), MOST_CANDIDATES))) {
            try (Driver driver = start(candidate, notes)) {
                T result = trial.work().with(driver);
                if (best.stream()
                        .allMatch(known -> trial.merit().applyAsDouble(result)
                                > trial.merit().applyAsDouble(known.result()))) {
                    best = Optional.of(new Best<>(
                            result, Optional.of(candidate.name()).filter(each -> all.size() > 1), List.of()));
                }
                if (trial.isPerfect().test(result)) {
                    break;
                }
            } catch (SimulatorException failure) {
                failures.put(candidate, failure);
            }
        }
        if (best.isEmpty()) {
            Candidate telling = failures.keySet().stream()
                    .min(Comparator.comparing(
                            each -> requireNonNull(failures.get(each)).stage().judgesTheWork()))
                    .orElseThrow();
            SimulatorException failure = requireNonNull(failures.get(telling));
            throw failure(
                    failure.stage(),
                    (candidates.size() > 1
                                    ? "none of its candidates runs (" + names(candidates) + "). Of "
                                            + Names.quote(telling.name()) + ": "
                                    : "")
                            + failure.getMessage());
        }
        if (candidates.size() > 1) {
            notes.accept("It holds " + candidates.size() + " candidates (" + names(candidates)
                    + "), and the result is that of "
                    + Names.quote(best.get().candidate().orElseThrow()) + ".");
        }
        if (copied && !trial.isPerfect().test(best.get().result())) {
            doubtIfABuildDoesBetter(found, trial, best.get().result());
        }
        failures.forEach(
                (candidate, failure) -> (failure.stage().judgesTheWork() ? notes : (Consumer<String>) doubts::add)
                        .accept(Names.quote(candidate.name()) + " did not run: "
                                + workshop.withoutItsPaths(String.valueOf(failure.getMessage()))));
        T result = best.get().result();
        return new Best<>(
                result, best.get().candidate(), trial.isPerfect().test(result) ? List.of() : List.copyOf(doubts));
    }

    /** The sources are what is marked. But a build of them that does better may mean that the wrong ones were handed in. */
    private <T> void doubtIfABuildDoesBetter(List<Candidate> found, Trial<T> trial, T best) throws IOException {
        for (Candidate build :
                found.stream().filter(Candidate::mayBeStale).limit(MOST_BUILDS).toList()) {
            try (Driver driver = start(build, note -> {})) {
                if (trial.merit().applyAsDouble(trial.work().with(driver))
                        > trial.merit().applyAsDouble(best)) {
                    doubts.add("the compiled " + Names.quote(build.name()) + " does better than its sources");
                }
            } catch (SimulatorException broken) {
                // Then it does no better.
            }
        }
    }

    private static String names(List<Candidate> candidates) {
        return candidates.stream()
                .limit(2 * MOST_CANDIDATES)
                .map(each -> "'" + Texts.tame(each.name(), 200) + "'")
                .collect(joining(", "));
    }

    /** With a part of the hand-in unread, no failure says that the work is wrong. */
    private SimulatorException failure(SimulatorException.Stage stage, String cause) {
        return doubts.isEmpty()
                ? new SimulatorException(stage, workshop.withoutItsPaths(cause))
                : new SimulatorException(
                        SimulatorException.Stage.LACKING,
                        workshop.withoutItsPaths(String.join("; ", doubts)
                                + (stage == SimulatorException.Stage.NOTHING_TO_RUN ? "" : "; and " + cause)));
    }

    /** If no way starts it, the first one's failure stands. */
    private Driver start(Candidate candidate, Consumer<String> notes) throws IOException {
        List<SimulatorException> failures = new ArrayList<>();
        for (Candidate.Way way : candidate.ways()) {
            List<String> guesses = new ArrayList<>();
            try {
                Driver driver = new ProcessDriver(way.prepare(guesses::add), name, workshop.timeout);
                guesses.stream().filter(said::add).forEach(notes);
                return driver;
            } catch (SimulatorException failure) {
                failures.add(failure);
            }
        }
        throw failures.get(0);
    }
}
