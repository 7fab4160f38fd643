package drisc.tck.mutation;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One part of a run.
 *
 * @param figures its rows in results.md
 * @param misses every promise that it found broken
 */
public record Part(String title, List<Figure> figures, List<String> misses) {
    public record Figure(String name, Object value) {}

    public static String share(long some, long all) {
        return String.format(Locale.ROOT, "%d of %d (%.1f%%)", some, all, 100.0 * some / all);
    }

    String page() {
        return "| " + title + " | Result |\n|---|---|\n"
                + figures.stream()
                        .map(figure -> "| " + figure.name() + " | " + figure.value() + " |\n")
                        .collect(joining());
    }

    /** Replaces its own table on the page, or adds it. */
    void recordIn(Path results) throws IOException {
        String text = Files.exists(results) ? Files.readString(results) : "";
        Matcher table = Pattern.compile("(?m)^\\| " + Pattern.quote(title) + " \\| Result \\|\n(\\|.*\n)*")
                .matcher(text);
        Files.writeString(
                results, table.find() ? table.replaceFirst(Matcher.quoteReplacement(page())) : text + "\n" + page());
    }
}
