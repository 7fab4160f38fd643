package drisc.tck.benchmarks;

import drisc.tck.mutation.catalogue.Catalogue;
import drisc.tck.mutation.catalogue.Kind;
import drisc.tck.mutation.catalogue.Variant;
import drisc.tck.protocol.Greeting;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.PortKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;

/** A Moodle download of 200 generated Java submissions, and the status that each should get. */
final class SyntheticClass {
    static final int SIZE = 200;

    private static final String MISBEHAVING = """
            import drisc.tck.spi.*;
            import java.util.*;
            public class Sim implements Simulator {
                public Declaration declaration() { return Declaration.of("synthetic"); }
                public Optional<Port<MachineScenario, MachineTrace>> machine() {
                    return Optional.of(scenario -> {
                        try { %s } catch (Exception e) { throw new IllegalStateException(e); }
                        return null;
                    });
                }
            }""";

    private final Path folder;
    private final int size;
    private int made;
    private final Map<String, String> statuses = new TreeMap<>();

    private SyntheticClass(Path folder, int size) {
        this.size = size;
        this.folder = folder;
    }

    /** Writes that many of the class, evenly spread. Returns the expected status by submission. */
    static Map<String, String> write(Path folder, int size) throws IOException {
        SyntheticClass synthetic = new SyntheticClass(folder, size);
        Predicate<Variant> complete = variant -> {
            Greeting offer = Greeting.of(variant.load());
            Declaration declared = offer.declaration();
            return offer.ports().size() == PortKind.values().length
                    && declared.choices().geometry().equals(Geometry.DEFAULT)
                    && declared.choices().selection() == Choices.Selection.ANY
                    && declared.equals(
                            Declaration.of(declared.name(), Feature.values()).withChoices(declared.choices()));
        };
        List<Variant> faults = new ArrayList<>(Catalogue.faulty());
        // A rubric's smaller budget may miss a fault that needs a coincidence or a long history.
        faults.removeIf(fault -> fault.kind() == Kind.COINCIDENCE || fault.kind() == Kind.LONG_HISTORY);
        Collections.shuffle(faults, new Random(1));
        synthetic.add(
                60,
                "pass",
                Catalogue.legal().stream()
                        .filter(complete)
                        .map(Variant::sources)
                        .toList());
        synthetic.add(
                90,
                "partial",
                faults.stream().filter(complete).limit(90).map(Variant::sources).toList());
        synthetic.add(10, "compile-error", doing("int x = ;"));
        synthetic.add(2, "empty", List.of(Map.of()));
        synthetic.add(6, "needs-review", List.of(Map.of("notes.txt", "to do"), Map.of("Sim.java", "class Sim {}")));
        synthetic.add(6, "timeout", doing("while (scenario != null) {}"));
        synthetic.add(6, "crashed", doing("System.exit(0);"));
        synthetic.add(5, "output-limit", doing("while (scenario != null) System.out.println(\"debug\".repeat(999));"));
        synthetic.add(
                5,
                "process-limit",
                doing("for (int i = 0; i < 500; i++) new ProcessBuilder(\"sleep\", \"60\").start();"));
        synthetic.add(
                5,
                "memory-limit",
                doing("var all = new ArrayList<long[]>(); while (scenario != null) all.add(new long[1 << 20]);"));
        synthetic.add(
                5,
                "crashed",
                doing(
                        "if (scenario != null) return ((Simulator) Class.forName(\"drisc.tck.machine.Reference\").getConstructor().newInstance()).machine().get().run(scenario);"));
        return synthetic.statuses;
    }

    private static List<Map<String, String>> doing(String statements) {
        return List.of(Map.of("Sim.java", MISBEHAVING.formatted(statements)));
    }

    private void add(int count, String status, List<Map<String, String>> kinds) throws IOException {
        for (int i = 0; i < count; i++) {
            // 37 shares no factor with 200, so the kinds are spread over the class.
            int number = 100 + made * 37 % SIZE;
            if (made++ % (SIZE / size) != 0) {
                continue;
            }
            String name = "Synthetic Student " + number + "_" + number;
            statuses.put(name, status);
            writeSources(
                    kinds.get(i % kinds.size()),
                    folder.resolve(name + "_assignsubmission_file").resolve(i % 2 == 0 ? "" : "my project/src"));
        }
    }

    private static void writeSources(Map<String, String> sources, Path folder) throws IOException {
        Files.createDirectories(folder);
        for (Map.Entry<String, String> source : sources.entrySet()) {
            Files.writeString(folder.resolve(source.getKey()), source.getValue());
        }
    }
}
