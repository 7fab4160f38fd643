package drisc.tck.mutation.hard;

import static java.util.stream.Collectors.joining;

import drisc.tck.mutation.catalogue.CatalogueParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The C example with some whole lines replaced, and a scenario on which it goes wrong. */
record HardFault(String name, String rule, Map<String, String> choices, Map<String, String> sources, String witness) {
    /** The format is the catalogue's, but that lines match exactly, and those marked {@code >} are the witness. */
    static List<HardFault> read(Path file, Path example) throws IOException {
        Map<String, String> right = new TreeMap<>();
        try (Stream<Path> all = Files.walk(example)) {
            for (Path source : all.filter(Files::isRegularFile)
                    .map(example::relativize)
                    .filter(path -> !path.startsWith("build"))
                    .toList()) {
                right.put(source.toString(), Files.readString(example.resolve(source)));
            }
        }
        List<String> lines = Files.readAllLines(file).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        return CatalogueParser.sections(lines, "== ").stream()
                .map(entry -> of(entry, right))
                .toList();
    }

    private static HardFault of(List<String> entry, Map<String, String> right) {
        String name = entry.get(0).substring(2).replaceFirst("\\|.*", "").strip();
        Map<String, String> sources = new TreeMap<>(right);
        CatalogueParser.sections(entry, "@ ").stream()
                .skip(1)
                .forEach(section -> sources.compute(section.get(0).substring(2).strip(), (file, source) -> {
                    String whole = "\n" + source;
                    String old = "\n" + marked(section, "=-");
                    if (!whole.contains(old) || whole.indexOf(old) != whole.lastIndexOf(old)) {
                        throw new IllegalStateException(
                                name + ": " + file + " does not have these lines exactly once:" + old);
                    }
                    return whole.replace(old, "\n" + marked(section, "=+")).substring(1);
                }));
        Map<String, String> choices = entry.stream()
                .filter(line -> line.startsWith("choices:"))
                .flatMap(line -> Stream.of(line.substring("choices:".length()).split(",", -1)))
                .map(choice -> choice.strip().split(" +", 2))
                .collect(Collectors.toMap(words -> words[0], words -> words[1]));
        return new HardFault(
                name,
                entry.get(0).replaceFirst(".*\\| *([^ ]+).*", "$1"),
                choices,
                sources,
                marked(entry.subList(2, entry.size()), ">"));
    }

    private static String marked(List<String> lines, String marks) {
        return lines.stream()
                .filter(line -> marks.indexOf(line.charAt(0)) >= 0 && line.startsWith(" ", 1))
                .map(line -> line.substring(2) + "\n")
                .collect(joining());
    }

    Path write(Path folder) throws IOException {
        for (Map.Entry<String, String> source : sources.entrySet()) {
            Path file = folder.resolve(source.getKey());
            Files.createDirectories(file.getParent());
            Files.writeString(file, source.getValue());
        }
        folder.resolve("run").toFile().setExecutable(true);
        return folder;
    }
}
