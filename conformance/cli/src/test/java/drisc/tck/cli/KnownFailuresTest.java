package drisc.tck.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KnownFailuresTest {
    private static final Path BUGGY = Ran.ROOT.resolve("conformance/examples/java-buggy");

    @TempDir
    Path work;

    private Ran check(String known, Object... arguments) throws IOException {
        Path file = Files.writeString(work.resolve("known.txt"), known, UTF_16);
        return Ran.kit(
                Stream.concat(Stream.of("check", "--budget", 10, "--known", file, "--out", work), Stream.of(arguments))
                        .toArray());
    }

    @Test
    void aListedFailureIsNoNewsToTheExitStatusOrToJunit() throws IOException {
        assertThat(check("# ours\r\n mask\u20135 # EI resets it\r\n", BUGGY)
                        .expect(0)
                        .out())
                .contains("FAIL MASK-5", "Does not conform", "No new failure");
        assertThat(work.resolve("junit.xml"))
                .content()
                .contains("failures=\"0\"", "known to fail")
                .doesNotContain("<failure");
    }

    @Test
    void aNewFailureAndEachEntryThatIsOutOfDateAreNamed() throws IOException {
        assertThat(check("CPU-1\nDMA-1, trace:acks", BUGGY).expect(1).out())
                .contains(
                        "New failure: MASK-5",
                        "Out of date: CPU-1 passes; remove it from " + work.resolve("known.txt") + ":1",
                        "Out of date: DMA-1 is not checked (needs the feature",
                        "Out of date: trace:acks");
        assertThat(work.resolve("junit.xml")).content().contains("failures=\"4\"");
    }

    @Test
    void anEntryThatIsOutOfDateIsEnoughAndOneNotAskedForIsLeftAlone() throws IOException {
        check("UNINT-1", "reference", "--rules", "UNINT").expect(1);
        check("MASK-5 trace:acks", "reference", "--rules", "UNINT").expect(0);
    }

    @Test
    void aSlipInTheFileIsNamedWithItsLineBeforeAnythingRuns() throws IOException {
        assertThat(check("MASK-5\nMSAK-1", "gone.jar").expect(2).err())
                .contains("known.txt:2: unknown rule 'MSAK-1'; did you mean MASK-1?");
    }

    @Test
    void checkingNothingIsStillNoPass() throws IOException {
        check("", "--exec", "echo '{\"protocol\":1,\"ports\":[]}'").expect(2);
    }
}
