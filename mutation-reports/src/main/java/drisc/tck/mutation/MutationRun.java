package drisc.tck.mutation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The main class of mutation-reports/run. Its arguments are the project's root, and "full" or "ci". */
public final class MutationRun {
    private MutationRun() {}

    public static void main(String[] arguments) throws IOException {
        Path root = Path.of(arguments[0]);
        Path folder = root.resolve("mutation-reports");
        boolean full = arguments[1].equals("full");
        Measurements measurements =
                Measurements.take(full ? Tier.FULL : Tier.CI, root.resolve("properties/target/pit-reports"));
        String results = Summary.results(measurements);
        System.out.println(results);
        if (full) {
            Files.writeString(folder.resolve("results.md"), results);
            Files.writeString(folder.resolve("matrix.md"), Summary.matrix(measurements));
        }
        List<String> misses = measurements.misses(folder);
        misses.forEach(System.err::println);
        System.exit(misses.isEmpty() ? 0 : 1);
    }
}
