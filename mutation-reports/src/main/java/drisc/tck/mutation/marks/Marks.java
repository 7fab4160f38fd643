package drisc.tck.mutation.marks;

import drisc.tck.grading.rubric.Rubric;
import drisc.tck.mutation.Part;
import drisc.tck.mutation.catalogue.Omission;
import drisc.tck.mutation.catalogue.Variant;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The promises about marks, over the whole catalogue and every single omission. */
public final class Marks {
    private static final double SLIP_KEEPS = 0.85;
    private static final double LEAST_SLIPS = 0.9;

    private Marks() {}

    public static Part measure(Path rubricFile) throws IOException {
        Rubric rubric = Rubric.read(rubricFile);
        Promises promises = new Promises(rubric);
        List<Variant> faults = promises.faults();
        List<Omission> omissions = Omission.single().stream()
                .filter(omission -> rubric.weights().keySet().stream().anyMatch(omission::concerns))
                .toList();
        List<String> misses = new ArrayList<>(omissions.parallelStream()
                .flatMap(omission -> promises.honestyNeverCosts(omission).stream())
                .toList());
        misses.addAll(faults.parallelStream()
                .flatMap(fault -> promises.faultyBeatsMissing(fault).stream())
                .toList());
        // Hiding can pay only where the fault costs more than the observation does.
        misses.addAll(faults.parallelStream()
                .filter(fault -> promises.share(promises.assess(fault))
                        < 1 - rubric.observationCost().doubleValue())
                .flatMap(fault -> rubric.observations().stream()
                        .sorted()
                        .flatMap(observation -> promises.hidingNeverPays(fault, observation).stream()))
                .toList());
        misses.addAll(promises.everyLossHasEvidence());
        int broken = misses.size();
        List<Double> shares = faults.stream()
                .map(fault -> promises.share(promises.assess(fault)))
                .sorted()
                .toList();
        long slips = shares.stream().filter(share -> share >= SLIP_KEEPS).count();
        if (slips < LEAST_SLIPS * faults.size()) {
            misses.add("under 90% of the faults keep 85% of the scale");
        }
        return new Part(
                "Marks under " + rubricFile.getFileName(),
                List.of(
                        new Part.Figure(
                                "Faults against its rules that keep 85% of the scale",
                                Part.share(slips, faults.size())),
                        new Part.Figure(
                                "Faults against its rules that get the full mark",
                                shares.stream().filter(share -> share == 1).count()),
                        new Part.Figure(
                                "Omissions, each declared, as a no-op, an error, an exit and a hang", omissions.size()),
                        new Part.Figure("Broken promises", broken)),
                misses);
    }
}
