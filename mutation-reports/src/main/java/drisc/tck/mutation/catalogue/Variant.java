package drisc.tck.mutation.catalogue;

import static java.util.stream.Collectors.joining;

import drisc.example.ExampleSimulator;
import drisc.tck.drivers.Driver;
import drisc.tck.drivers.InProcessDriver;
import drisc.tck.spi.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The Java example with a few replacements in its source. */
public final class Variant {
    private static final String PACKAGE_LINE = "package drisc.example;";
    private static final String IMPORTS = "\n\nimport drisc.tck.spi.*;\nimport java.util.*;";

    private final String name;
    private final Kind kind;
    private final List<String> rules;
    private final String description;
    private final List<Replacement> replacements;
    private final Map<String, String> example;
    private @Nullable Map<String, byte[]> patchedClasses;

    Variant(
            String name,
            Kind kind,
            List<String> rules,
            String description,
            List<Replacement> replacements,
            Map<String, String> example) {
        if (rules.isEmpty() != (kind == Kind.LEGAL)) {
            throw new IllegalArgumentException("a fault names a rule, and a legal variant names none");
        }
        this.name = name;
        this.kind = kind;
        this.rules = List.copyOf(rules);
        this.description = description;
        this.replacements = List.copyOf(replacements);
        this.example = example;
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    /** The rule that it breaks; two where the specification makes both equally right, and none if it is legal. */
    public List<String> rules() {
        return rules;
    }

    public String description() {
        return description;
    }

    /** Every source file of the simulator, patched or not, by a name such as {@code Alu.java}. */
    public Map<String, String> sources() {
        Map<String, String> sources = new TreeMap<>(example);
        sources.putAll(patchedSources());
        return Collections.unmodifiableMap(sources);
    }

    /** A new instance in a class loader of its own, so that not even static state is shared. */
    public Simulator load() {
        return new PatchedPackage(ExampleSimulator.class, patchedClasses()).newSimulator();
    }

    /** A simulator with all of these faults; empty if their patches do not go together. */
    public static Optional<Variant> together(List<Variant> faults) {
        Variant all = new Variant(
                faults.stream().map(Variant::name).collect(joining("+")),
                Kind.COINCIDENCE,
                faults.stream().flatMap(fault -> fault.rules.stream()).toList(),
                "Several faults at once.",
                faults.stream().flatMap(fault -> fault.replacements.stream()).toList(),
                faults.get(0).example);
        try {
            all.patchedClasses();
            return Optional.of(all);
        } catch (IllegalStateException clash) {
            return Optional.empty();
        }
    }

    /** Some faults withhold ports, to show in one alone. A mark would charge them for those ports as well as for the bug. */
    public Variant withEveryPort() {
        List<Replacement> patch = new ArrayList<>(replacements);
        return patch.removeAll(Declarations.offeringOnly(List.of()))
                ? new Variant(name, kind, rules, description, patch, example)
                : this;
    }

    /** A driver whose restart, like a new process, leaves no state behind. */
    public Driver driver() {
        return new InProcessDriver(this::load);
    }

    public Path writeSources(Path folder) throws IOException {
        Files.createDirectories(folder);
        for (Map.Entry<String, String> source : sources().entrySet()) {
            Files.writeString(folder.resolve(source.getKey()), source.getValue());
        }
        return folder;
    }

    List<Replacement> replacements() {
        return replacements;
    }

    private synchronized Map<String, byte[]> patchedClasses() {
        if (patchedClasses == null) {
            patchedClasses = InMemoryCompiler.compile(name, patchedSources());
        }
        return patchedClasses;
    }

    private Map<String, String> patchedSources() {
        Map<String, String> patched = new TreeMap<>();
        for (Replacement replacement : replacements) {
            String source = patched.getOrDefault(replacement.file(), example.get(replacement.file()));
            if (source == null) {
                throw new IllegalStateException(name + ": the example has no file " + replacement.file());
            }
            try {
                patched.put(replacement.file(), replacement.applyTo(source));
            } catch (IllegalArgumentException mismatch) {
                throw new IllegalStateException(name + ": " + mismatch.getMessage(), mismatch);
            }
        }
        patched.replaceAll((file, source) -> source.replace(PACKAGE_LINE, PACKAGE_LINE + IMPORTS));
        return patched;
    }

    @Override
    public String toString() {
        return name;
    }
}
