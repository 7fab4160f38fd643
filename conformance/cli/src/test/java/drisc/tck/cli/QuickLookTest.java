package drisc.tck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuickLookTest {
    private static final Path BUGGY = Ran.ROOT.resolve("conformance/examples/java-buggy");

    @TempDir
    Path work;

    private Ran look(Object... arguments) {
        return Ran.kit(Stream.concat(Stream.of("check", "--quick", "--out", work.resolve("out")), Stream.of(arguments))
                .toArray());
    }

    @Test
    void itRunsOnlyTheChosenRulesScenariosAndGivesNoVerdict() {
        assertThat(look("reference", "--rules", "MASK-5,UNINT-1").expect(0).out())
                .contains(": 270 scenarios", "No failure found. This is no verdict")
                .doesNotContain("Conforms");
        assertThat(work.resolve("out")).isEmptyDirectory();
    }

    @Test
    void theFirstFailureIsShrunkAndReplays() {
        assertThat(look(BUGGY, "--rules", "MASK-5").expect(1).out())
                .contains("FAIL MASK-5", " replay ", "This is no verdict");
        Ran.kit("replay", work.resolve("out/counterexamples/MASK-5.drisc"), BUGGY)
                .expect(1);
        assertThat(work.resolve("out/report.json")).doesNotExist();
    }

    @Test
    void aRuleThatCannotRunIsNoSuccess() {
        assertThat(look(BUGGY, "--rules", "DMA-1").expect(2).out())
                .contains("needs the feature", "DMA-1", "Nothing was checked");
    }

    @Test
    void itDoesNotGoWithOptionsThatNeedAVerdict() {
        assertThat(look("reference", "--for", "5s").expect(2).err()).contains("does not go with");
        assertThat(look("reference", "--known", "known.txt").expect(2).err()).contains("does not go with");
        assertThat(look("reference", "--rubric", "default.toml").expect(2).err())
                .contains("does not go with");
    }
}
