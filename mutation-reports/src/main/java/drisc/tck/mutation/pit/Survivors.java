package drisc.tck.mutation.pit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Holds the survivors of a run to a committed list of those that have a reason. */
public final class Survivors {
    private Survivors() {}

    /** The rows of the mutants that the list excuses. */
    static List<String> read(Path list) throws IOException {
        List<String> excused = new ArrayList<>();
        for (String line : Files.readAllLines(list).stream().skip(1).toList()) {
            String[] cells = line.split("\t", -1);
            if (cells.length != 5 || cells[4].isBlank()) {
                throw new IOException(
                        list + ": a line needs a class, a method, a mutator, a description and a reason: " + line);
            }
            excused.add(Mutant.of(cells[0], cells[1], cells[2], cells[3]).row());
        }
        return excused;
    }

    /** Each survivor that the list lacks, and each line of the list that no longer survives. */
    public static List<String> differences(List<MutantResult> results, Path list) throws IOException {
        return differences(results, read(list), list);
    }

    static List<String> differences(List<MutantResult> results, List<String> expected, Path list) {
        List<String> excused = new ArrayList<>(expected);
        List<String> differences = new ArrayList<>();
        for (MutantResult result : results) {
            if (result.fate() == Fate.SURVIVED
                    && !excused.remove(result.mutant().row())) {
                differences.add("new survivor, not in " + list.getFileName() + ": "
                        + result.mutant().row());
            }
        }
        // PIT times its runs by the clock, so on a busy machine a survivor may seem to loop.
        results.stream()
                .filter(result -> result.fate() == Fate.TIMED_OUT)
                .forEach(result -> excused.remove(result.mutant().row()));
        excused.forEach(row -> differences.add("listed in " + list.getFileName() + ", but no survivor: " + row));
        return differences;
    }
}
