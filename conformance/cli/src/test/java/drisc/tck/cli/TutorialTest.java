package drisc.tck.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the tutorial as a reader would: it runs each command, makes each change, and expects each output. */
class TutorialTest {
    private static final Pattern STEP = Pattern.compile(
            "(?ms)^    drisc-tck (?<command>[^\n]*)|^```diff (?<file>\\S+)\n(?<diff>.*?)^```|^```text\n(?<output>.*?)^```");

    @TempDir
    Path work;

    @Test
    void everyStepDoesWhatThePageSays() throws IOException {
        Ran.assumeTools("python3");
        Path simulator = work.resolve("my-simulator");
        List<Ran> runs = new ArrayList<>();
        Matcher step = STEP.matcher(Files.readString(Ran.ROOT.resolve("docs/tutorial.md")));
        while (step.find()) {
            if (step.group("command") != null) {
                runs.add(run(step.group("command"), simulator));
            } else if (step.group("diff") != null) {
                Ran.replaceOnce(
                        simulator.resolve(step.group("file")),
                        without('+', step.group("diff")),
                        without('-', step.group("diff")));
            } else {
                assertThat(runs.get(runs.size() - 1).out()).contains(step.group("output"));
            }
        }
        assertThat(runs).extracting(Ran::status).containsExactly(0, 0, 0, 1, 0);

        Path rubric = Ran.ROOT.resolve("rubrics/one-week.toml");
        assertThat(Ran.kit("check", simulator, "--rubric", rubric, "--out", work.resolve("mark"))
                        .out())
                .as("the rubric's choices are the tutorial's")
                .contains("Mark: ")
                .doesNotContain("FAIL");
    }

    private Ran run(String command, Path simulator) {
        return Ran.kit(Stream.concat(
                        Stream.of(command.replace("\"", "").split(" ", -1))
                                .map(word -> word.equals("my-simulator") ? simulator : word),
                        command.startsWith("check") ? Stream.of("--out", work.resolve("out")) : Stream.empty())
                .toArray());
    }

    private static String without(char sign, String diff) {
        return diff.lines()
                .filter(line -> line.charAt(0) != sign)
                .map(line -> line.substring(1) + "\n")
                .collect(joining());
    }
}
