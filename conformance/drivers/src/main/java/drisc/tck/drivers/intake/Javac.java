package drisc.tck.drivers.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import drisc.tck.drivers.Helper;
import drisc.tck.drivers.Launch;
import drisc.tck.drivers.SimulatorException;
import drisc.tck.drivers.Texts;
import drisc.tck.protocol.CompilerHost;
import drisc.tck.protocol.Json;
import drisc.tck.protocol.JsonOut;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Java's compiler in a confined process, with no annotation processing. It stays for further sources, which it compiles much faster. */
final class Javac implements AutoCloseable {
    private static final Duration LIMIT = Duration.ofMinutes(2);
    private static final int ERRORS_IN_THE_SOURCES = 1;
    private static final int EXHAUSTED = 4;
    private static final Pattern STAGED = Pattern.compile("(?m)^job[0-9]+[/\\\\]s[0-9]+[/\\\\][^:\\s]+\\.java");

    private record Answer(int status, String output) {}

    private final Workshop home;
    private final Path room;
    private final List<Path> classPath;
    private @Nullable Helper process;
    private int jobs;

    Javac(Workshop home, List<Path> libraries) throws IOException {
        this.home = home;
        this.room = home.newFolder();
        this.classPath =
                Stream.concat(Stream.of(home.hostJar()), libraries.stream()).toList();
    }

    /** Fills the empty folder {@code classes}, or returns the errors. */
    Optional<String> compile(List<JavaSource> sources, List<String> options, Path classes) throws IOException {
        String job = "job" + ++jobs;
        Path compiled = Files.createDirectories(room.resolve(job).resolve("classes"));
        try {
            Map<String, String> originals = stage(sources, job);
            Answer answer = answer(Stream.of(
                            List.of("-proc:none", "-implicit:none", "-nowarn", "-encoding", "UTF-8", "-Xmaxerrs", "10"),
                            options,
                            List.of("-d", compiled.toString(), "-cp", joined(classPath), "@" + job + "/sources"))
                    .flatMap(List::stream)
                    .toList());
            if (answer.status() != 0) {
                return Optional.of(errors(answer, originals));
            }
            copy(compiled, classes);
            return Optional.empty();
        } finally {
            Scratch.remove(room.resolve(job));
        }
    }

    /** Each source goes in as UTF-8, under the name that its public type needs. Returns the path in the hand-in of each copy. */
    private Map<String, String> stage(List<JavaSource> sources, String job) throws IOException {
        Map<String, String> originals = new LinkedHashMap<>();
        for (JavaSource source : sources) {
            String copy = job + "/s" + originals.size() + "/" + source.fileName() + ".java";
            Files.createDirectories(room.resolve(copy).getParent());
            Files.writeString(room.resolve(copy), source.text());
            originals.put(copy, source.item().path());
        }
        Files.write(room.resolve(job).resolve("sources"), originals.keySet(), UTF_8);
        return originals;
    }

    /** Earlier sources may be why a process breaks down, so only a new one's breakdown counts. */
    private Answer answer(List<String> arguments) throws IOException {
        // Confining is also what lets the process read the files that were just staged.
        Launch launch = home.confinement.confine(command(), room, classPath, List.of(room));
        boolean isNew = process == null;
        if (process == null) {
            process = new Helper(launch);
        }
        try {
            Json reply = process.ask(JsonOut.line(out -> out.values("arguments", arguments)), LIMIT);
            Answer answer = new Answer(reply.word("status"), reply.get("output").string());
            if (answer.status() <= ERRORS_IN_THE_SOURCES) {
                return answer;
            }
            close();
            return isNew ? answer : answer(arguments);
        } catch (Helper.Silent silent) {
            close();
            if (!isNew) {
                return answer(arguments);
            } else if (silent.hung) {
                throw new SimulatorException(
                        SimulatorException.Stage.LACKING,
                        "the compiler did not finish within " + LIMIT.toSeconds() + " s");
            }
            throw didNotRun(String.valueOf(silent.getMessage()));
        }
    }

    private List<String> command() {
        return home.java(List.of("-cp", classPath.get(0).toString(), CompilerHost.class.getName()));
    }

    /** Sources may be wrong, or may exhaust the compiler; all else is this machine's fault. */
    private static String errors(Answer answer, Map<String, String> originals) throws IOException {
        String output = answer.output();
        boolean sourcesAtFault = output.contains("error") || output.contains("out of resources");
        if (!sourcesAtFault || answer.status() > EXHAUSTED || output.contains("No space left on device")) {
            throw didNotRun(output);
        }
        return STAGED.matcher(output.strip())
                .replaceAll(copy -> Matcher.quoteReplacement(
                        originals.getOrDefault(copy.group().replace('\\', '/'), copy.group())));
    }

    private static IOException didNotRun(String why) {
        return new IOException("the compiler did not run: " + Texts.tame(why, 500));
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> tree = Files.walk(from)) {
            for (Path path : tree.skip(1).toList()) {
                Files.copy(path, to.resolve(from.relativize(path)));
            }
        }
    }

    static String joined(List<Path> classPath) {
        return classPath.stream().map(Path::toString).collect(joining(File.pathSeparator));
    }

    /** Stops the process. Further sources start another. */
    @Override
    public void close() {
        if (process != null) {
            process.close();
            process = null;
        }
    }
}
