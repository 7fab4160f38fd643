package drisc.tck.grading.roster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The submissions in a folder or a zip: each thing at its top, or each participant of a Moodle download. */
public final class Roster implements AutoCloseable {
    private static final Pattern MOODLE = Pattern.compile("(?s)(.*_([0-9]+))_assignsubmission_[a-z]+_?(.*)");
    private static final Pattern LOOSE_SUBMISSION = Pattern.compile("(?is).*\\.(jar|zip|java|rar|7z|tar|gz|tgz)");
    private static final Pattern PART_OF_A_PROJECT = Pattern.compile(
            "(?is)src|lib|target|build|out|bin|main|test|com|org|it|docs?|META-INF|run|pom\\.xml|.*\\.java");

    private final @Nullable ZipFile zip;
    private final Map<String, Submission> submissions = new TreeMap<>();
    private final Set<String> skipped = new TreeSet<>();

    private Roster(@Nullable ZipFile zip, List<Entry> all) {
        this.zip = zip;
        unwrapped(all.stream().filter(entry -> !entry.isLitter()).toList()).forEach(this::place);
    }

    /** {@code out} is left out, should it lie inside the folder. */
    public static Roster open(Path source, Path out) throws IOException {
        Path real = source.toRealPath();
        if (Files.isDirectory(real)) {
            if (real.startsWith(out)) {
                throw new IllegalArgumentException("the submissions must not lie in the folder of results, " + out);
            }
            return new Roster(null, Entry.of(real, out));
        }
        try {
            ZipFile zip = Entry.openZip(real);
            return new Roster(zip, Entry.of(zip));
        } catch (ZipException damaged) {
            throw new IOException(source + " is neither a folder nor a zip: " + damaged.getMessage(), damaged);
        }
    }

    /** A whole folder as one submission. */
    public static Submission single(Path folder, Path out) throws IOException {
        return new Submission("submission", Optional.empty(), Entry.of(folder.toRealPath(), out));
    }

    /** Without the one folder that archivers put around everything, unless that folder is itself a submission. */
    private static List<Entry> unwrapped(List<Entry> entries) {
        Set<String> tops = entries.stream().map(Entry::top).collect(Collectors.toSet());
        if (tops.size() != 1
                || !entries.get(0).path().contains("/")
                || MOODLE.matcher(entries.get(0).top()).matches()) {
            return entries;
        }
        List<Entry> inside = entries.stream()
                .map(Entry::withoutTop)
                .filter(entry -> !entry.path().isEmpty())
                .toList();
        Set<String> names =
                inside.stream().filter(Roster::isSubmitted).map(Entry::top).collect(Collectors.toSet());
        boolean holdsAClass = names.stream().anyMatch(MOODLE.asMatchPredicate())
                || (names.size() > 1
                        && inside.stream().map(Entry::top).noneMatch(PART_OF_A_PROJECT.asMatchPredicate()));
        return holdsAClass ? inside : entries;
    }

    private static boolean isSubmitted(Entry entry) {
        return entry.path().contains("/")
                || LOOSE_SUBMISSION.matcher(entry.path()).matches()
                || MOODLE.matcher(entry.path()).matches();
    }

    private void place(Entry entry) {
        Matcher moodle = MOODLE.matcher(entry.top());
        if (!isSubmitted(entry) || entry.top().isEmpty() || entry.top().equals("..")) {
            skipped.add(entry.path());
        } else if (moodle.matches()) {
            String path = moodle.group(3) + entry.path().substring(entry.top().length());
            add(
                    moodle.group(1),
                    Optional.of(moodle.group(2)),
                    moodle.group(3).isEmpty() ? entry.withoutTop() : new Entry(path, entry.opener()));
        } else {
            add(entry.top(), Optional.empty(), entry.withoutTop());
        }
    }

    private void add(String name, Optional<String> participant, Entry entry) {
        submissions
                .computeIfAbsent(name, key -> new Submission(name, participant, new ArrayList<>()))
                .entries()
                .add(entry);
    }

    /** By name. */
    public List<Submission> submissions() {
        return List.copyOf(submissions.values());
    }

    /** Files that belong to no submission. */
    public Set<String> skipped() {
        return skipped;
    }

    @Override
    public void close() throws IOException {
        if (zip != null) {
            zip.close();
        }
    }
}
