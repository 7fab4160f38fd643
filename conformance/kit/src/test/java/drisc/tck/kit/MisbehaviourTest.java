package drisc.tck.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drisc.tck.drivers.Driver;
import drisc.tck.drivers.Launch;
import drisc.tck.drivers.Platform;
import drisc.tck.drivers.ProcessDriver;
import drisc.tck.drivers.SimulatorException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MisbehaviourTest {
    private static Report check(String how) {
        List<String> command = new ArrayList<>(Platform.HERE.java());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Misbehaver.class.getName(), how));
        try (Driver driver = new ProcessDriver(
                new Launch(command, Path.of(".")), how, Duration.ofSeconds(how.equals("hang") ? 1 : 20))) {
            return Check.run(driver, Settings.of(1).withBudget(10), Progress.SILENT);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "crash,IllegalStateException: boom",
        "exit,exited with status 0",
        "hang,hung",
        "endless-line,wrote over 16 MB",
        "endless-lines,wrote over 16 MB",
        "endless-errors,to standard error without answering",
        "half-line,malformed JSON",
        "malformed,malformed JSON",
        "wrong-shape,clocks must be a list",
        "wrong-id,the id of another scenario"
    })
    void namesTheScenarioAndTheCauseAndGoesOn(String how, String cause) {
        Report report = check(how);
        assertThat(report.incidents().get(0))
                .startsWith("In scenario UNINT-1 #5")
                .contains(cause, "my last words");
        assertThat(report.count(Status.FAIL)).isEqualTo(1);
        assertThat(report.count(Status.PASS)).isEqualTo(5);
    }

    @Test
    void aDebugPrintIsNamedAndCostsNothingThoughTheReplyAfterItIsKnown() {
        // A process's first check keeps no replies.
        check("nothing");
        check("nothing");
        Report report = check("debug-print");
        assertThat(report.incidents()).singleElement().asString().contains("UNINT-1 #5", "'debug: here'");
        assertThat(report.conforms()).isTrue();
    }

    @Test
    void givesUpEarlyWhenNothingWorks(@TempDir Path work) throws IOException {
        String script =
                "echo started >> starts; echo '{\"protocol\":1,\"ports\":[\"machine\"]}'; echo broken >&2; exit 3";
        try (Driver driver =
                new ProcessDriver(new Launch(List.of("sh", "-c", script), work), "it", Duration.ofSeconds(20))) {
            assertThatThrownBy(() -> Check.run(driver, Settings.of(1), Progress.SILENT))
                    .isInstanceOf(SimulatorException.class)
                    .hasMessageContainingAll("exited with status 3", "broken");
        }
        assertThat(Files.readAllLines(work.resolve("starts"))).hasSize(3 + 6);
    }
}
