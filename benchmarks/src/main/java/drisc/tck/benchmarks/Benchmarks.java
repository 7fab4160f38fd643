package drisc.tck.benchmarks;

import drisc.tck.drivers.intake.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openjdk.jmh.runner.RunnerException;

/** The main class of benchmarks/run. Its arguments are the project's root, "speed" or "class", and a checkout of the last release. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        Path root = Path.of(arguments[0]);
        Path work = root.resolve("benchmarks/target").resolve(arguments[1]);
        Scratch.delete(work);
        Workbench bench = new Workbench(root, Path.of(arguments[2]), Files.createDirectories(work));
        if (arguments[1].equals("speed")) {
            new Speed(bench).print();
        } else if (!new ClassTrial(bench).run()) {
            System.exit(1);
        }
    }
}
