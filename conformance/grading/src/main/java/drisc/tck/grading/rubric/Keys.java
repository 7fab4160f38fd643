package drisc.tck.grading.rubric;

import static java.util.Objects.requireNonNull;

import drisc.tck.assembler.names.Names;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** One table of a rubric. A key that it lacks has the default rubric's value, and each mistake is noted with its line. */
final class Keys {
    private final TomlTable given;
    private final TomlTable standard;
    private final List<String> lines;
    private final BiConsumer<Integer, String> mistakes;

    Keys(TomlTable given, TomlTable standard, List<String> lines, BiConsumer<Integer, String> mistakes) {
        this.given = given;
        this.standard = standard;
        this.lines = lines;
        this.mistakes = mistakes;
    }

    void refuseUnknown() {
        for (String key : given.keySet()) {
            if (!standard.keySet().contains(key)) {
                mistake(key, Names.unknown("key", key, new TreeSet<>(standard.keySet())));
            }
        }
    }

    /** The keys that the file itself has, in its order. */
    List<String> written() {
        return given.keySet().stream()
                .sorted(Comparator.comparingInt(this::line))
                .toList();
    }

    Keys table(String key) {
        Object value = given.get(List.of(key));
        if (value != null && !(value instanceof TomlTable)) {
            mistake(key, key + " must be a table, under a line [" + key + "]");
        }
        return new Keys(
                value instanceof TomlTable table ? table : Toml.parse(""),
                standard.getTableOrEmpty(key),
                lines,
                mistakes);
    }

    /** Whatever the reader refuses is a mistake on the key's line. */
    <T> Optional<T> read(String key, Function<Object, T> reader) {
        Object value = given.get(List.of(key));
        try {
            return Optional.of(reader.apply(requireNonNull(value != null ? value : standard.get(List.of(key)))));
        } catch (IllegalArgumentException refused) {
            mistake(key, String.valueOf(refused.getMessage()));
            return Optional.empty();
        }
    }

    BigDecimal number(String key, double least, int most) {
        return read(key, value -> {
                    if (!(value instanceof Number number
                            && number.doubleValue() >= least
                            && number.doubleValue() <= most)) {
                        throw new IllegalArgumentException(key + " must be a number from "
                                + BigDecimal.valueOf(least).stripTrailingZeros().toPlainString() + " to " + most
                                + ", not " + shown(value));
                    }
                    return new BigDecimal(value.toString());
                })
                .orElse(BigDecimal.ONE);
    }

    int whole(String key, int least, int most) {
        BigDecimal number = number(key, least, most);
        if (number.stripTrailingZeros().scale() > 0) {
            mistake(key, key + " must be a whole number, not " + number);
        }
        return number.intValue();
    }

    <T> List<T> list(String key, Function<String, T> reader) {
        List<T> items = new ArrayList<>();
        read(key, value -> {
                    if (!(value instanceof TomlArray array)) {
                        throw new IllegalArgumentException(
                                key + " must be a list, as in [\"a\", \"b\"], not " + shown(value));
                    }
                    return array;
                })
                .ifPresent(array -> {
                    for (int i = 0; i < array.size(); i++) {
                        try {
                            items.add(reader.apply(text(array.get(i))));
                        } catch (IllegalArgumentException refused) {
                            mistakes.accept(
                                    lineOf(
                                            array.get(i).toString(),
                                            array.inputPositionOf(i).line()),
                                    String.valueOf(refused.getMessage()));
                        }
                    }
                });
        return items;
    }

    static String text(Object value) {
        if (!(value instanceof String text)) {
            throw new IllegalArgumentException("expected text in quotes, found " + shown(value));
        }
        return text;
    }

    private static String shown(Object value) {
        return value instanceof TomlArray
                ? "a list"
                : value instanceof TomlTable
                        ? "a table"
                        : value instanceof String text ? "the text " + Names.quote(text) : value.toString();
    }

    void mistake(String key, String cause) {
        mistakes.accept(line(key), cause);
    }

    /** The parser places an item of a list where the one before it ends. */
    private int lineOf(String item, int from) {
        return IntStream.rangeClosed(from, lines.size())
                .filter(line -> lines.get(line - 1).contains(item))
                .findFirst()
                .orElse(from);
    }

    private int line(String key) {
        TomlPosition position = given.inputPositionOf(List.of(key));
        return position == null ? 1 : position.line();
    }
}
