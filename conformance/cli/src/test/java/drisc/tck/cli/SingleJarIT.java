package drisc.tck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.drivers.Child;
import drisc.tck.drivers.Launch;
import drisc.tck.drivers.Platform;
import drisc.tck.protocol.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only the packaged jar can show. */
class SingleJarIT {
    private static final Path JAR = Ran.ROOT.resolve("conformance/cli/target/drisc-tck.jar");

    @TempDir
    Path work;

    private static List<String> kit(Path jar, String... arguments) {
        return Stream.of(Platform.HERE.java(), List.of("-jar", jar.toString()), List.of(arguments))
                .flatMap(List::stream)
                .toList();
    }

    private String succeed(List<String> command) {
        Child.Finished finished = Child.run(new Launch(command, work), Duration.ofMinutes(5), 1 << 20);
        assertThat(finished.status()).as(finished.output()).hasValue(0);
        return finished.output();
    }

    @Test
    void aCopyWritesAStarterAndChecksIt() throws IOException {
        Path copy = Files.copy(JAR, work.resolve("kit.jar"));
        assertThat(succeed(kit(copy, "--version"))).matches("drisc-tck [0-9.]+\n");
        succeed(kit(copy, "init", "c", "other"));
        assertThat(work.resolve("other/.gitignore")).content().contains("build/");
        succeed(kit(copy, "init", "java", "mine"));
        assertThat(succeed(kit(copy, "check", "mine", "--budget", "10"))).contains("Conforms");
    }

    @Test
    void aHandoutLetsAStudentSeeTheMarkAndHoldsNoSolution() throws IOException {
        succeed(kit(
                JAR,
                "handout",
                "--rubric",
                Ran.ROOT.resolve("rubrics/one-week.toml").toString(),
                "--out",
                "week 5"));
        Path handout = work.resolve("week 5");
        assertThat(handout.toFile().list())
                .containsExactlyInAnyOrder(
                        "index.html", "rubric.toml", "drisc-tck.jar", "drisc-tck", "drisc-tck.cmd", "docs", "starters");
        assertThat(handout.resolve("index.html")).content().contains("INT-5").doesNotContain("WAIT-1");
        try (ZipFile jar = new ZipFile(handout.resolve("drisc-tck.jar").toFile())) {
            assertThat(jar.stream().map(ZipEntry::getName))
                    .noneMatch(name -> name.matches("(drisc|bundled)/.*example.*"));
        }
        assertThat(succeed(List.of(
                        "env",
                        "XDG_CACHE_HOME=" + work.resolve("cache"),
                        "sh",
                        "week 5/drisc-tck",
                        "check",
                        "week 5/starters/java",
                        "--rubric",
                        "week 5/rubric.toml")))
                .containsPattern("Mark: [1-5](\\.[0-9]+)? of 30")
                .doesNotContain("Conforms", "does not declare");
        assertThat(work.resolve("cache/drisc-tck")).isDirectoryContaining("glob:**.search");
    }

    @Test
    void theKitsOwnJarEarnsNoMark() throws IOException {
        Path student = Files.createDirectory(work.resolve("student"));
        Files.copy(JAR, student.resolve("mine.bin"));
        Files.writeString(
                student.resolve("run"), "#!/bin/sh\nexec java -cp mine.bin drisc.tck.protocol.Host mine.bin\n");
        Path rubric = Files.writeString(work.resolve("r.toml"), "ports = [\"unint\"]");
        assertThat(succeed(kit(JAR, "check", "student", "--rules", "UNINT"))).contains("Conforms");
        assertThat(Ran.kit("check", student, "--rubric", rubric, "--out", work.resolve("out"))
                        .expect(2)
                        .err())
                .contains("gave no greeting");
    }

    @Test
    void theGradescopeZipGradesInItsLayout() throws IOException {
        Ran.assumeTools("unzip");
        succeed(kit(
                JAR,
                "gradescope",
                "--out",
                "a.zip",
                "--seed",
                "987654321",
                "--rubric",
                Ran.ROOT.resolve("rubrics/one-week.toml").toString()));
        succeed(List.of(
                "sh",
                "-c",
                "unzip -q a.zip -d source && cp -p source/run_autograder . && mkdir submission && cp \"$0\"/* submission && ./run_autograder",
                Ran.ROOT.resolve("conformance/examples/java-buggy").toString()));
        Json results = Json.parse(Files.readAllBytes(work.resolve("results/results.json")));
        assertThat(new BigDecimal(results.get("score").scalar()))
                .isStrictlyBetween(BigDecimal.valueOf(25), BigDecimal.valueOf(30));
        assertThat(results.list(
                        "tests",
                        test -> test.get("name").string() + " "
                                + test.get("status").string()))
                .contains("MASK-5 failed", "ALU-1 passed");
        assertThat(work.resolve("results/results.json")).content().doesNotContain("987654321");
        assertThat(work.resolve("results/details/grading.json")).content().contains("987654321");
    }

    @ParameterizedTest
    @ValueSource(strings = {"INT", "TERM", "KILL"})
    void noChildOutlivesTheKit(String signal) throws Exception {
        Ran.assumeTools("setsid", "mkfifo");
        succeed(List.of("mkfifo", "alive"));
        // The simulator and its own child hold the pipe open for as long as they live.
        List<String> command = kit(
                JAR,
                "check",
                "--timeout",
                "600",
                "--exec",
                "exec 3>alive; trap '' INT TERM; sleep 600 & echo started >&3; sleep 600");
        Process kit = new ProcessBuilder(Stream.concat(Stream.of("env", "--default-signal=INT"), command.stream())
                        .toList())
                .directory(work.toFile())
                .start();
        Assertions.assertTimeoutPreemptively(Duration.ofMinutes(2), () -> {
            try (BufferedReader alive = Files.newBufferedReader(work.resolve("alive"))) {
                assertThat(alive.readLine()).isEqualTo("started");
                succeed(List.of("sh", "-c", "kill -s " + signal + " " + kit.pid()));
                assertThat(alive.readLine()).isNull();
            }
        });
    }
}
