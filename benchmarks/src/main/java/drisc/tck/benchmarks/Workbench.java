package drisc.tck.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A checkout, one of the last release, and a folder to work in. */
record Workbench(Path root, Path release, Path work) {
    ProcessBuilder kit(Object... arguments) {
        return command(List.of(root.resolve("drisc-tck")), arguments);
    }

    /** As if it had never checked such a simulator. */
    ProcessBuilder kitWithNoSavedSearch(Object... arguments) {
        return command(
                List.of(
                        "sh",
                        "-c",
                        "rm -rf \"$0\"; exec \"$@\"",
                        root.resolve("conformance/cli/target/searches"),
                        root.resolve("drisc-tck")),
                arguments);
    }

    ProcessBuilder released(Object... arguments) {
        return command(List.of(release.resolve("drisc-tck")), arguments);
    }

    ProcessBuilder command(List<Object> launcher, Object... arguments) {
        ProcessBuilder command = new ProcessBuilder(Stream.concat(launcher.stream(), Stream.of(arguments))
                .map(String::valueOf)
                .toList());
        command.environment().put("XDG_CACHE_HOME", work.toString());
        return command.directory(work.toFile());
    }

    Path example(String path) {
        return root.resolve("conformance/examples").resolve(path);
    }
}
