package drisc.tck.kit;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.kit.campaign.SavedSearches;
import drisc.tck.search.Coverage;
import drisc.tck.search.Harvest;
import drisc.tck.search.Search;
import drisc.tck.spi.PortKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedSearchesTest {
    private static final Harvest FOUND =
            Search.run(PortKind.MACHINE, Altered.ALL, 1, 3000, scenario -> true, Harvest.NONE);

    @TempDir
    Path folder;

    private int searches;

    private Harvest get(Path place, String build, String key) {
        return new SavedSearches(place, build).get(key, PortKind.MACHINE, () -> {
            searches++;
            return FOUND;
        });
    }

    private static List<Coverage.OfTopic> coverage(Harvest harvest) {
        Coverage coverage = new Coverage();
        coverage.add(harvest);
        return coverage.byTopic(Altered.ALL);
    }

    @Test
    void aSavedSearchIsTheSameAndIsNotRunAgain() {
        get(folder, "1", "a");
        Harvest saved = get(folder, "1", "a");
        assertThat(searches).isEqualTo(1);
        assertThat(saved.finds()).isNotEmpty().isEqualTo(FOUND.finds());
        assertThat(coverage(saved)).isEqualTo(coverage(FOUND));
    }

    /** The first two keys have the same hash code, and so the same file. */
    @Test
    void anotherKeyOrBuildSearchesAgain() {
        get(folder, "1", "Aa");
        get(folder, "1", "BB");
        get(folder, "2", "BB");
        assertThat(searches).isEqualTo(3);
    }

    @Test
    void aDamagedFileIsReplaced() throws IOException {
        get(folder, "1", "a");
        Path file = folder.toFile().listFiles()[0].toPath();
        byte[] whole = Files.readAllBytes(file);
        byte[] flipped = whole.clone();
        flipped[whole.length / 2] ^= 1;
        for (byte[] damaged : List.of(new byte[0], Arrays.copyOf(whole, whole.length - 1), flipped)) {
            Files.write(file, damaged);
            assertThat(get(folder, "1", "a").finds()).isEqualTo(FOUND.finds());
            assertThat(file).hasBinaryContent(whole);
        }
        assertThat(searches).isEqualTo(4);
    }

    @Test
    void aFolderThatCannotBeWrittenCostsOnlyTime() throws IOException {
        assertThat(get(Files.createFile(folder.resolve("file")), "1", "a")).isSameAs(FOUND);
    }

    @Test
    void theFolderDoesNotGrowForEverAndOtherFilesStay() throws IOException {
        Path other = Files.createFile(folder.resolve("notes.txt"));
        IntStream.range(0, 25).forEach(key -> get(folder, "1", "key " + key));
        assertThat(folder.toFile().list()).hasSize(21);
        assertThat(other).exists();
    }
}
