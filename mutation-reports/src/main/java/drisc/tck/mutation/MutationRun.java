package drisc.tck.mutation;

import drisc.tck.assembler.names.Names;
import drisc.tck.mutation.catalogue.Catalogue;
import drisc.tck.mutation.hard.HardFaults;
import drisc.tck.mutation.marks.Marks;
import drisc.tck.mutation.pit.Mutants;
import drisc.tck.mutation.verdicts.Combinations;
import drisc.tck.mutation.verdicts.FaultResult;
import drisc.tck.mutation.verdicts.LegalSimulators;
import drisc.tck.mutation.verdicts.Matrix;
import drisc.tck.mutation.verdicts.Observations;
import drisc.tck.mutation.verdicts.Omissions;
import drisc.tck.mutation.verdicts.SingleFaults;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** The main class of mutation-reports/run. Its arguments are the project's root, "full" or "ci", and the parts to run, if not all. */
public final class MutationRun {
    private MutationRun() {}

    public static void main(String[] arguments) throws Exception {
        Path root = Path.of(arguments[0]);
        Path folder = root.resolve("mutation-reports");
        Tier tier = arguments[1].equals("full") ? Tier.FULL : Tier.CI;
        List<String> wanted = List.of(arguments).subList(2, arguments.length);
        boolean whole = tier.equals(Tier.FULL);
        Path pages = whole ? folder : Files.createDirectories(folder.resolve("target"));

        Map<String, Callable<Part>> parts = new LinkedHashMap<>();
        // The parts that show correct work to be wronged go first.
        parts.put("legal", () -> LegalSimulators.measure(tier));
        parts.put("marks", () -> Marks.measure(root.resolve("rubrics/one-week.toml")));
        if (whole) {
            parts.put("default-marks", () -> Marks.measure(root.resolve("rubrics/default.toml")));
        }
        parts.put("faults", () -> {
            List<FaultResult> results = FaultResult.measure(Catalogue.faulty(), tier.seeds());
            Files.writeString(pages.resolve("matrix.md"), Matrix.of(results));
            return SingleFaults.ofCatalogue(results, tier.seeds());
        });

        parts.put("observations", Observations::measure);
        parts.put("omissions", Omissions::measure);
        parts.put("combinations", () -> Combinations.measure(tier, root));
        if (whole) {
            parts.put("unseen", () -> SingleFaults.unseen(folder.resolve("unseen.txt")));
            parts.put("hard", () -> HardFaults.measure(root, Path.of(System.getProperty("drisc.release"))));
        }
        parts.put("mutants", () -> Mutants.measure(root, tier));
        wanted.stream().filter(name -> !parts.containsKey(name)).forEach(name -> {
            System.err.println(Names.unknown("part", name, parts.keySet()));
            System.exit(2);
        });

        boolean missed = false;
        for (Map.Entry<String, Callable<Part>> each : parts.entrySet()) {
            if (wanted.isEmpty() || wanted.contains(each.getKey())) {
                long start = System.nanoTime();
                Part part = each.getValue().call();
                System.err.println(each.getKey() + " took "
                        + Duration.ofNanos(System.nanoTime() - start).toSeconds() + " s");
                System.out.println(part.page());
                part.misses().forEach(miss -> System.err.println("MISSED: " + miss));
                part.recordIn(pages.resolve("results.md"));
                missed |= !part.misses().isEmpty();
            }
        }

        System.exit(missed ? 1 : 0);
    }
}
