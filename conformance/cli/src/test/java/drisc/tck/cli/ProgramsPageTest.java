package drisc.tck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgramsPageTest {
    private static final Path PAGE = Ran.ROOT.resolve("docs/programs.md");
    private static final Path PROGRAM = Ran.ROOT.resolve("programs/shared-counter.drisc");

    @Test
    void showsTheLinesThatItNames() throws IOException {
        List<String> loop = Files.readAllLines(PROGRAM).subList(11, 16);
        assertThat(Files.readString(PAGE))
                .contains("lines 12 to 16")
                .contains(String.join("\n", loop).indent(4));
    }

    @Test
    void showsTheRealTrace() throws IOException {
        String trace = Ran.kit("run", PROGRAM, "--trace").expect(0).out();
        assertThat(Files.readAllLines(PAGE))
                .containsSequence(trace.lines().limit(2).toList());
    }
}
