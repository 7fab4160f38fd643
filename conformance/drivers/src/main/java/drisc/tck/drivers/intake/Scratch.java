package drisc.tck.drivers.intake;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A temporary folder that is removed when closed, or when the JVM exits. */
public final class Scratch implements AutoCloseable {
    private final Path root;
    private final Thread hook;

    public Scratch() throws IOException {
        root = Files.createTempDirectory("drisc-tck-").toRealPath();
        hook = new Thread(() -> remove(root));
        Runtime.getRuntime().addShutdownHook(hook);
    }

    public Path root() {
        return root;
    }

    /** Removes a folder and all in it, without following links. */
    public static void delete(Path folder) throws IOException {
        if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            try (Stream<Path> entries = Files.list(folder)) {
                for (Path entry : entries.toList()) {
                    delete(entry);
                }
            }
        }
        Files.deleteIfExists(folder);
    }

    /** Only warns if it cannot. */
    static void remove(Path folder) {
        try {
            delete(folder);
        } catch (IOException | UncheckedIOException busy) {
            System.err.println("could not remove " + folder);
        }
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            return;
        }
        remove(root);
    }
}
