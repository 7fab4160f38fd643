package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A few instructions over {@link Role}s and plain numbers, such as {@code SUB x y t; IF_LT0 t}. An instruction takes those of its
 * operands that it has fields for, and may end with flags. A conditional jump skips the word after it.
 *
 * <p>Where words are joined by {@code |}, each makes a motif of its own. Where they are joined by {@code /}, chance picks one for each use.
 * A family's name stands for its opcodes joined by {@code /}, or with a star by {@code |}.
 *
 * @param lines for each instruction, the options for each of its words
 */
record Motif(List<List<List<String>>> lines) {
    private static final List<Opcode> UNARY = List.of(Opcode.MOVE, Opcode.CLEAR, Opcode.INC, Opcode.DEC);

    private static final Map<String, List<Opcode>> FAMILIES = Map.of(
            "ALU", Snippets.ARITHMETIC,
            "COMPARE", Snippets.CONDITIONALS.subList(0, 6),
            "TEST", Snippets.CONDITIONALS.subList(6, 12),
            "WRITER",
                    Stream.of(Snippets.ARITHMETIC, UNARY).flatMap(List::stream).toList(),
            "ANY",
                    Stream.of(Snippets.ARITHMETIC, UNARY, Snippets.CONDITIONALS)
                            .flatMap(List::stream)
                            .toList());

    /** The motifs of a text that has one on each line, in an order that keeps like ones apart. */
    static List<Motif> deck(String text) {
        List<Motif> motifs = new ArrayList<>();
        text.lines().forEach(line -> expand(List.of(line.replace(";", " ;").split(" ")), 0, motifs));
        Collections.shuffle(motifs, new Random(0));
        return List.copyOf(motifs);
    }

    private static void expand(List<String> words, int from, List<Motif> motifs) {
        if (from == words.size()) {
            motifs.add(new Motif(Stream.of(String.join(" ", words).split(" ; "))
                    .map(line -> Stream.of(line.split(" ")).map(Motif::options).toList())
                    .toList()));
            return;
        }
        String word = words.get(from);
        for (String option : word.endsWith("*") ? options(word.replace("*", "")) : List.of(word.split("\\|"))) {
            List<String> chosen = new ArrayList<>(words);
            chosen.set(from, option);
            expand(chosen, from + 1, motifs);
        }
    }

    private static List<String> options(String word) {
        return Stream.of(word.split("/"))
                .flatMap(option -> FAMILIES.containsKey(option)
                        ? FAMILIES.get(option).stream().map(Opcode::name)
                        : Stream.of(option))
                .toList();
    }

    /** The words of each instruction, for one use. */
    List<List<String>> drawn(SeededRandom random) {
        return lines.stream()
                .map(line -> line.stream().map(random::pickFrom).toList())
                .toList();
    }
}
