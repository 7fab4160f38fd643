package drisc.tck.reports;

import drisc.tck.assembler.SourceText;
import drisc.tck.assembler.names.Names;
import drisc.tck.kit.Report;
import drisc.tck.kit.RuleResult;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Observation;
import drisc.tck.spi.PortKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A list of the rules that a simulator is known to fail, against which only a change is news. */
public final class KnownFailures {
    /** A rule's id, or {@code trace:} and an observation that the trace gets wrong. */
    private static final List<String> NAMES = Stream.concat(
                    Stream.of(Rule.values()).map(Rule::id),
                    Stream.of(Observation.values()).map(KnownFailures::name))
            .toList();

    private final Path file;

    /** The line of each name. */
    private final Map<String, Integer> lines = new LinkedHashMap<>();

    private KnownFailures(Path file) {
        this.file = file;
    }

    public static KnownFailures read(Path file) throws IOException {
        KnownFailures known = new KnownFailures(file);
        List<String> text = SourceText.plain(SourceText.read(file)).lines().toList();
        for (int i = 0; i < text.size(); i++) {
            int line = i + 1;
            Stream.of(text.get(i).replaceFirst("(?s)#.*", "").split("[\\s,]+", -1))
                    .filter(word -> !word.isEmpty())
                    .forEach(word -> known.add(word, line));
        }
        return known;
    }

    private void add(String word, int line) {
        lines.putIfAbsent(
                NAMES.stream()
                        .filter(word::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException(file + ":" + line + ": "
                                + Names.unknown("rule", word, NAMES) + " (a comment starts with #)")),
                line);
    }

    static String name(Observation misreported) {
        return "trace:" + Names.of(misreported);
    }

    boolean lists(String name) {
        return lines.containsKey(name);
    }

    /** The failures that are not listed. A blocked rule is none: it waits for a failure that is. */
    private List<String> unlisted(Report report) {
        return Stream.concat(
                        report.relevantFindings().stream()
                                .map(finding -> finding.rule().id()),
                        misreported(report))
                .filter(name -> !lists(name))
                .toList();
    }

    private static Stream<String> misreported(Report report) {
        return report.misreports().stream().map(wrong -> name(wrong.observation()));
    }

    /** Why each listed name should go. One that is blocked may still be broken, and one not asked for was not looked at. */
    Map<String, String> outOfDate(Report report) {
        boolean tracesWereProbed =
                report.rules().stream().anyMatch(result -> result.rule().port() == PortKind.MACHINE);
        Map<String, String> stale = new LinkedHashMap<>();
        lines.forEach((name, line) -> {
            Optional<String> now = Rule.byId(name).isPresent()
                    ? report.rules().stream()
                            .filter(result -> result.rule().id().equals(name))
                            .findFirst()
                            .flatMap(KnownFailures::recovery)
                    : Optional.of("is not wrong any more")
                            .filter(mended ->
                                    tracesWereProbed && misreported(report).noneMatch(name::equals));
            now.ifPresent(state -> stale.put(name, name + " " + state + "; remove it from " + file + ":" + line));
        });
        return stale;
    }

    private static Optional<String> recovery(RuleResult result) {
        return switch (result.status()) {
            case PASS -> Optional.of("passes");
            case NOT_CHECKED -> Optional.of("is not checked (" + result.reason() + ")");
            case FAIL, BLOCKED -> Optional.empty();
        };
    }

    /** A line for each way in which the report differs from the list. */
    public List<String> changes(Report report) {
        List<String> changes = new ArrayList<>();
        unlisted(report).forEach(name -> changes.add("New failure: " + name + " is not in " + file));
        outOfDate(report).values().forEach(why -> changes.add("Out of date: " + why));
        return changes;
    }
}
