package drisc.tck.drivers.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drisc.tck.drivers.Launch;
import drisc.tck.drivers.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompilersTest {
    @TempDir
    Path work;

    /** Each process notes its number, and then runs that script in its place. */
    private Compilers compilers(String script) throws IOException {
        Confinement noting = (command, directory, readable, writable) -> new Launch(
                Stream.concat(
                                Stream.of(
                                        "sh",
                                        "-c",
                                        "echo $$ >>\"$0\"; " + script,
                                        work.resolve("started").toString()),
                                command.stream())
                        .toList(),
                directory);
        return new Compilers(new Workshop(
                Files.createDirectory(work.resolve("home")),
                Duration.ofSeconds(30),
                Unpacker.Size.USUAL,
                noting,
                Platform.HERE));
    }

    private Compilers compilers() throws IOException {
        return compilers("exec \"$@\"");
    }

    private List<Long> started() throws IOException {
        return Files.readAllLines(work.resolve("started")).stream()
                .map(Long::valueOf)
                .toList();
    }

    private Optional<String> compile(Compilers compilers, String student, String text) throws IOException {
        Path file = Files.writeString(work.resolve(student + ".java"), text);
        return compilers.compile(
                List.of(JavaSource.of(new Item(student + "/Mine.java", file))),
                List.of(),
                Files.createDirectory(work.resolve(student)));
    }

    @Test
    void oneProcessServesHandInsThatSeeNothingOfEachOther() throws IOException {
        try (Compilers compilers = compilers()) {
            assertThat(compile(compilers, "first", "package p; public class Secret {}"))
                    .isEmpty();
            assertThat(compile(compilers, "second", "package p; class Mine extends Secret {}"))
                    .get()
                    .asString()
                    .startsWith("second/Mine.java:1: error: cannot find symbol");
            assertThat(compile(compilers, "third", "package p; class Other {}")).isEmpty();
        }

        assertThat(work.resolve("first/p/Secret.class")).exists();
        assertThat(work.resolve("second")).isEmptyDirectory();
        assertThat(work.resolve("third/p").toFile().list()).containsExactly("Other.class");
        assertThat(work.resolve("home/part1")).isEmptyDirectory();
        assertThat(started())
                .singleElement()
                .matches(pid -> ProcessHandle.of(pid).isEmpty());
    }

    @Test
    void theDeathOfAProcessCostsTheNextHandInNothing() throws IOException {
        try (Compilers compilers = compilers()) {
            compile(compilers, "first", "class A {}");
            ProcessHandle.of(started().get(0)).orElseThrow().destroyForcibly();

            assertThat(compile(compilers, "second", "class B {}")).isEmpty();
        }
        assertThat(started()).hasSize(2);
    }

    @Test
    void sourcesThatExhaustTheCompilerAreJudgedByANewOneWhichServesNoOther() throws IOException {
        String deep = "class B { int b = " + "(".repeat(100_000) + "1" + ")".repeat(100_000) + "; }";
        try (Compilers compilers = compilers()) {
            compile(compilers, "first", "class A {}");

            assertThat(compile(compilers, "second", deep)).get().asString().contains("out of resources");
            assertThat(compile(compilers, "third", "class C {}")).isEmpty();
        }
        assertThat(started()).hasSize(3);
    }

    @Test
    void aCompilerThatDoesNotStartIsNotTheFaultOfTheSources() throws IOException {
        try (Compilers compilers = compilers("echo 'error: no room' >&2; exit 1")) {
            assertThatThrownBy(() -> compile(compilers, "first", "class A {}"))
                    .isInstanceOf(IOException.class)
                    .hasMessageContainingAll("the compiler did not run", "no room");
        }
    }
}
