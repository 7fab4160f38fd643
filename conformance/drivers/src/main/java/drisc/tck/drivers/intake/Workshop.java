package drisc.tck.drivers.intake;

import drisc.tck.drivers.Launch;
import drisc.tck.drivers.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where simulators are built, and how they are run. */
public final class Workshop {
    final Duration timeout;
    final Confinement confinement;
    final Platform platform;
    private final Path work;
    private final Unpacker.Size size;
    private final Optional<Compilers> compilers;
    private int folders;

    /** {@code work} is an empty folder. */
    public Workshop(Path work, Duration timeout, Unpacker.Size size, Confinement confinement, Platform platform) {
        this(work, timeout, size, confinement, platform, Optional.empty());
    }

    private Workshop(
            Path work,
            Duration timeout,
            Unpacker.Size size,
            Confinement confinement,
            Platform platform,
            Optional<Compilers> compilers) {
        this.compilers = compilers;
        this.work = work;
        this.timeout = timeout;
        this.size = size;
        this.confinement = confinement;
        this.platform = platform;
    }

    /** One like this in another empty folder, whose sources go to those compilers. */
    public Workshop branch(Path otherWork, Compilers shared) {
        return new Workshop(otherWork, timeout, size, confinement, platform, Optional.of(shared));
    }

    Unpacker.Size size() {
        return size;
    }

    synchronized Path newFolder() throws IOException {
        return Files.createDirectory(work.resolve("part" + ++folders));
    }

    synchronized Path hostJar() throws IOException {
        Path jar = work.resolve("host.jar");
        return Files.exists(jar) ? jar : HostJar.write(jar);
    }

    /** Fills the empty folder {@code classes}, or returns the errors. A shared compiler cannot see a hand-in's libraries. */
    Optional<String> compile(List<JavaSource> sources, List<String> options, List<Path> libraries, Path classes)
            throws IOException {
        if (compilers.isPresent() && libraries.isEmpty()) {
            return compilers.get().compile(sources, options, classes);
        }
        try (Javac own = new Javac(this, libraries)) {
            return own.compile(sources, options, classes);
        }
    }

    /** The command of a JVM within the limits that hand-ins have. */
    List<String> java(List<String> arguments) {
        return Stream.of(platform.java(), confinement.jvmOptions(), arguments)
                .flatMap(List::stream)
                .toList();
    }

    /** The launch of a JVM that may read the host's jar and that class path. */
    Launch confine(List<String> command, Path directory, List<Path> classPath) throws IOException {
        return confinement.confine(
                command,
                directory,
                Stream.concat(Stream.of(hostJar()), classPath.stream()).toList(),
                List.of());
    }

    /** The kit's own folders mean nothing to a reader, and differ from run to run. */
    String withoutItsPaths(String message) {
        return message.replaceAll(Pattern.quote(work.toString()) + "[/\\\\](part[0-9]+[/\\\\]?)?", "");
    }
}
