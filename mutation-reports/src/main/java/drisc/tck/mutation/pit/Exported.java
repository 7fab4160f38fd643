package drisc.tck.mutation.pit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A mutant's class file, as PIT exports it. */
record Exported(Mutant mutant, String className, Path classFile) {
    private static final Pattern DETAILS = Pattern.compile(
            "(?s)clazz=([\\w.$]+), method=([^,]+),.*?mutator=([\\w.$]+)].*?description=(.*?), testsInOrder=");

    static List<Exported> under(Path export) throws IOException {
        List<Exported> all = new ArrayList<>();
        try (Stream<Path> walk = Files.walk(export)) {
            for (Path file :
                    walk.filter(path -> path.endsWith("details.txt")).sorted().toList()) {
                Matcher details = DETAILS.matcher(Files.readString(file));
                if (!details.find()) {
                    throw new IOException(file + " does not describe a mutant");
                }
                all.add(new Exported(
                        Mutant.of(details.group(1), details.group(2), details.group(3), details.group(4)),
                        details.group(1),
                        file.resolveSibling(details.group(1) + ".class")));
            }
        }
        return all;
    }
}
