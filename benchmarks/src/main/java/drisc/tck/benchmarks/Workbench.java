package drisc.tck.benchmarks;

import java.nio.file.Path;
import java.util.stream.Stream;

/** The launcher of a checkout, and a folder to work in. */
record Workbench(Path root, Path work) {
    ProcessBuilder kit(Object... arguments) {
        return new ProcessBuilder(Stream.concat(Stream.of(root.resolve("drisc-tck")), Stream.of(arguments))
                        .map(String::valueOf)
                        .toList())
                .directory(work.toFile());
    }

    Path example(String path) {
        return root.resolve("conformance/examples").resolve(path);
    }
}
