package drisc.tck.drivers.intake;

import static java.util.stream.Collectors.joining;

import drisc.tck.drivers.Launch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Compiles one candidate's sources, with no build script, and starts what comes of them. */
final class JavaBuild {
    /** The oldest Java that the kit runs on, and so the one that every grader has. */
    static final int RELEASE = 17;

    private final JavaSource root;
    private final Contents contents;
    private final Workshop workshop;
    private final Path classes;
    private final List<Path> libraries;

    /** The first source is the entry point. */
    JavaBuild(List<JavaSource> sources, Contents contents, Workshop workshop, Consumer<String> notes)
            throws IOException {
        if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
            throw new IOException("compiling sources needs a JDK, and this Java has no compiler");
        }
        this.root = sources.get(0);
        this.contents = contents;
        this.workshop = workshop;
        this.classes = workshop.newFolder();
        // Not an earlier build of the same sources, nor a copy of the kit.
        this.libraries = Jars.copies(
                contents.with("jar").stream()
                        .filter(jar -> !Unpacker.isBuilt(jar.path())
                                && !jar.name().startsWith("drisc-tck")
                                && Jars.isReadable(jar))
                        .toList(),
                workshop);
        compile(sources, notes);
    }

    /** The first source, and those whose types it leads to by name. */
    static List<JavaSource> used(List<JavaSource> sources) {
        List<JavaSource> used = new ArrayList<>(sources.subList(0, 1));
        List<JavaSource> rest = new ArrayList<>(sources.subList(1, sources.size()));
        for (int i = 0; i < used.size(); i++) {
            Set<String> words = Code.words(used.get(i).code());
            Predicate<JavaSource> isNamed = source ->
                    words.contains(source.item().stem()) || !Collections.disjoint(words, source.topLevelNames());
            used.addAll(rest.stream().filter(isNamed).toList());
            rest.removeIf(isNamed);
        }
        return used;
    }

    /** All go first, since reflection may need one that nothing names. */
    private void compile(List<JavaSource> sources, Consumer<String> notes) throws IOException {
        boolean newer = Runtime.version().feature() > RELEASE;
        List<String> release = newer ? List.of("--release", Integer.toString(RELEASE)) : List.of();
        List<JavaSource> used = used(sources);
        Optional<String> errors = javac(sources, release);
        if (errors.isPresent() && used.size() < sources.size()) {
            errors = javac(used, release);
            if (errors.isEmpty()) {
                notes.accept("Not all its sources compile, so those that nothing uses were left out: "
                        + sources.stream()
                                .filter(source -> !used.contains(source))
                                .limit(10)
                                .map(source -> source.item().path())
                                .collect(joining(", "))
                        + ".");
            }
        }
        if (errors.isPresent() && newer && javac(used, List.of()).isEmpty()) {
            notes.accept("It needs a Java newer than " + RELEASE + ", so a grader that has only " + RELEASE
                    + " cannot mark it: " + errors.get().lines().findFirst().orElse(""));
        } else if (errors.isPresent()) {
            throw CompilerErrors.explain(errors.get(), sources);
        }
    }

    private Optional<String> javac(List<JavaSource> sources, List<String> options) throws IOException {
        return workshop.compile(sources, options, libraries, classes);
    }

    /** {@code provider} names the class that is meant, or is empty. */
    Launch host(String provider) throws IOException {
        List<Path> classPath = classPath();
        return Jars.host(provider, classPath, resources(classPath), workshop);
    }

    Launch main(String mainClass) throws IOException {
        List<Path> classPath = classPath();
        return workshop.confine(
                workshop.java(List.of("-cp", Javac.joined(classPath), mainClass)), resources(classPath), classPath);
    }

    /** Files that are not sources go beside the classes, as a build or an editor would put them. */
    private List<Path> classPath() throws IOException {
        List<Entry> resources = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        String project = root.project();
        for (String folder : List.of(
                root.sourceRoot(),
                project + "src/main/resources/",
                project + "src/resources/",
                project + "resources/",
                project + "res/",
                project)) {
            contents.items().stream()
                    .filter(item -> item.isUnder(folder)
                            && !item.isSource()
                            && !item.extension().matches("class|jar"))
                    .map(item ->
                            new Entry(item.path().substring(folder.length()), () -> Files.newInputStream(item.file())))
                    .filter(entry -> !Unpacker.isBuilt(entry.path()) && seen.add(entry.path()))
                    .forEach(resources::add);
        }
        Path copies = new Unpacker(workshop.size(), new ArrayList<>()).copy(resources, workshop.newFolder());
        return Stream.concat(Stream.of(classes, copies), libraries.stream()).toList();
    }

    /** It runs among its resources, which it may open by a relative path. */
    private static Path resources(List<Path> classPath) {
        return classPath.get(1);
    }
}
