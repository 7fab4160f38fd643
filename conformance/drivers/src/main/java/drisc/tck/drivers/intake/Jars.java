package drisc.tck.drivers.intake;

import drisc.tck.assembler.names.Names;
import drisc.tck.drivers.Launch;
import drisc.tck.protocol.Host;
import drisc.tck.protocol.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** Finds and starts the simulators that come compiled, as jars or as class files. */
final class Jars {
    private static final int MOST_CLASSES = 20_000;
    private static final String REFERENCE_PACKAGE = "drisc/tck/machine/";

    private Jars() {}

    static List<Candidate> candidates(
            Contents contents, Predicate<String> hasASource, Workshop workshop, Collection<String> doubts) {
        contents.with("jar").stream()
                .filter(jar -> !isReadable(jar))
                .forEach(jar -> doubts.add(Names.quote(jar.path()) + " is not a jar, or is damaged"));
        List<Item> readable =
                contents.with("jar").stream().filter(Jars::isReadable).toList();
        List<Candidate> candidates = new ArrayList<>();
        for (Item jar : readable) {
            Optional<Compiled> provider = provider(jar);
            if (provider.isPresent() || contents.items().size() == 1) {
                boolean mayBeStale = Unpacker.isBuilt(jar.path())
                        && provider.map(Compiled::outerName).filter(hasASource).isPresent();
                List<Item> classPath = Stream.concat(Stream.of(jar), readable.stream())
                        .distinct()
                        .toList();
                candidates.add(new Candidate(jar.path(), jar.path(), List.of(jar), mayBeStale, List.of(notes -> {
                    provider.flatMap(Compiled::warning).ifPresent(notes);
                    return launch(copies(classPath, workshop), workshop);
                })));
            }
        }
        Map<String, Compiled> loose = new LinkedHashMap<>();
        for (Item file : contents.with("class")) {
            Compiled.of(file.path(), () -> Files.newInputStream(file.file()))
                    .ifPresent(each -> loose.putIfAbsent(each.root(), each));
        }
        loose.forEach((root, provider) -> candidates.add(new Candidate(
                provider.path(), provider.path(), List.of(), hasASource.test(provider.outerName()), List.of(notes -> {
                    notes.accept(provider.path() + " has no source, so it was run as it was compiled.");
                    provider.warning().ifPresent(notes);
                    List<Entry> files = contents.items().stream()
                            .filter(item -> item.isUnder(root))
                            .map(item -> new Entry(
                                    item.path().substring(root.length()), () -> Files.newInputStream(item.file())))
                            .toList();
                    return launch(
                            List.of(new Unpacker(workshop.size(), new ArrayList<>()).copy(files, workshop.newFolder())),
                            workshop);
                }))));
        return candidates;
    }

    /** Such a jar is opened like any other archive. */
    static boolean holdsOnlySources(Item item) {
        if (!item.extension().equals("jar") || item.name().startsWith("drisc-tck") || Unpacker.isBuilt(item.path())) {
            return false;
        }
        try (ZipFile zip = new ZipFile(item.file().toFile())) {
            return zip.stream().anyMatch(entry -> entry.getName().endsWith(".java"))
                    && zip.stream().noneMatch(entry -> entry.getName().endsWith(".class"));
        } catch (IOException damaged) {
            return false;
        }
    }

    /** Students have the kit's jar, and a run file could pass its reference off as their work. */
    static boolean isTheReference(Item item) {
        if (item.extension().equals("class") || item.isSource()) {
            return item.extension().equals("class") && ("/" + item.path()).contains("/" + REFERENCE_PACKAGE);
        }
        try (ZipFile zip = new ZipFile(item.file().toFile())) {
            return zip.getEntry(REFERENCE_PACKAGE + "Reference.class") != null
                    && provider(item).isEmpty();
        } catch (IOException noJar) {
            return false;
        }
    }

    static boolean isReadable(Item jar) {
        try {
            new ZipFile(jar.file().toFile()).close();
            return true;
        } catch (IOException damaged) {
            return false;
        }
    }

    private static Optional<Compiled> provider(Item jar) {
        try (ZipFile zip = new ZipFile(jar.file().toFile())) {
            return zip.stream()
                    .filter(entry -> entry.getName().endsWith(".class"))
                    .limit(MOST_CLASSES)
                    .flatMap(entry -> Compiled.of(entry.getName(), () -> zip.getInputStream(entry)).stream())
                    .findFirst();
        } catch (IOException damaged) {
            return Optional.empty();
        }
    }

    /** Under plain names, where a sandbox can show them. A jar that is run as it is keeps its place, for its manifest's sake. */
    static List<Path> copies(List<Item> jars, Workshop workshop) throws IOException {
        List<Path> copies = new ArrayList<>();
        for (Item jar : jars) {
            copies.add(
                    workshop.confinement == Confinement.NONE
                            ? jar.file()
                            : Files.copy(jar.file(), workshop.newFolder().resolve("library.jar")));
        }
        return copies;
    }

    private static Launch launch(List<Path> classPath, Workshop workshop) throws IOException {
        return host("", classPath, workshop.newFolder(), workshop);
    }

    /** {@code provider} names the class that is meant, or is empty. */
    static Launch host(String provider, List<Path> classPath, Path directory, Workshop workshop) throws IOException {
        return workshop.confine(hostCommand(provider, classPath, workshop), directory, classPath)
                .over(Wire.PACKED);
    }

    private static List<String> hostCommand(String provider, List<Path> classPath, Workshop workshop)
            throws IOException {
        return workshop.java(Stream.concat(
                        Stream.of(
                                "-XX:-OmitStackTraceInFastThrow",
                                "-D" + Host.PROVIDER + "=" + provider,
                                "-cp",
                                workshop.hostJar().toString(),
                                Host.class.getName()),
                        classPath.stream().map(Path::toString))
                .toList());
    }
}
