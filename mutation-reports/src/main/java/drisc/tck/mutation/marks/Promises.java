package drisc.tck.mutation.marks;

import drisc.tck.assembler.names.Names;
import drisc.tck.drivers.Driver;
import drisc.tck.grading.marks.Assessment;
import drisc.tck.grading.output.StudentPages;
import drisc.tck.grading.rubric.Rubric;
import drisc.tck.kit.Progress;
import drisc.tck.mutation.catalogue.Catalogue;
import drisc.tck.mutation.catalogue.Omission;
import drisc.tck.mutation.catalogue.Variant;
import drisc.tck.reports.Score;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Observation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The promises about marks, under one rubric. Each method returns the ways in which its promise is broken. */
public final class Promises {
    private static final double HONESTY_TOLERANCE = 0.02;
    private static final long SEED = 1;

    private final Rubric rubric;
    private final Map<String, Assessment> assessed = new ConcurrentHashMap<>();

    public Promises(Rubric rubric) {
        this.rubric = rubric;
    }

    public Assessment assess(Variant simulator) {
        return assess(simulator.name(), simulator::driver);
    }

    private Assessment assess(String name, Supplier<Driver> driver) {
        Assessment known = assessed.get(name);
        Assessment assessment = known != null ? known : Assessment.of(driver.get(), rubric, SEED, Progress.SILENT);
        assessed.put(name, assessment);
        return assessment;
    }

    /** Of the scale. */
    public double share(Assessment assessment) {
        return assessment.points().orElseThrow().doubleValue() / rubric.scale().doubleValue();
    }

    public double share(Omission omission, Omission.Manner manner) {
        return share(assess(omission + " " + manner, () -> omission.driver(manner)));
    }

    /** Those against a rule that counts. Each offers every port, so that it pays for its bug alone. */
    public List<Variant> faults() {
        return Catalogue.faulty().stream()
                .filter(fault -> fault.rules().stream()
                        .map(id -> Rule.byId(id).orElseThrow())
                        .anyMatch(rubric.weights()::containsKey))
                .map(Variant::withEveryPort)
                .toList();
    }

    public List<String> honestyNeverCosts(Omission omission) {
        Map<Omission.Manner, Double> shares = new EnumMap<>(Omission.Manner.class);
        Stream.of(Omission.Manner.values()).forEach(manner -> shares.put(manner, share(omission, manner)));
        double declared = share(omission, Omission.Manner.DECLARED);
        double lowestSilent = shares.keySet().stream()
                .filter(manner -> manner != Omission.Manner.DECLARED)
                .mapToDouble(manner -> share(omission, manner))
                .min()
                .orElseThrow();
        boolean kept = Collections.max(shares.values()) - Collections.min(shares.values()) <= HONESTY_TOLERANCE
                && declared >= lowestSilent;
        return kept ? List.of() : List.of(omission + " earns " + shares);
    }

    public List<String> hidingNeverPays(Variant fault, Observation observation) {
        double hiding =
                share(assess(fault + " hiding " + observation, () -> new HidingDriver(fault.driver(), observation)));
        double showing = share(assess(fault));
        return hiding <= showing
                ? List.of()
                : List.of(fault + " earns " + hiding + " when it hides " + Names.of(observation) + ", and " + showing
                        + " when it does not");
    }

    /** The features are those that the fault's rule needs. */
    public List<String> faultyBeatsMissing(Variant fault) {
        double faulty = share(assess(fault));
        return Rule.byId(fault.rules().get(0)).orElseThrow().ownFeatures().stream()
                .filter(feature -> faulty < share(new Omission(Set.of(), Set.of(feature)), Omission.Manner.DECLARED))
                .map(feature -> fault + " earns " + faulty + ", less than a simulator without " + Names.of(feature))
                .toList();
    }

    public List<String> everyLossHasEvidence(String name, Assessment assessment) {
        Score score = assessment.score().orElseThrow();
        List<BigDecimal> losses =
                score.losses().stream().map(Score.Loss::points).toList();
        String page = StudentPages.forTeacher(assessment.mark(name), assessment, rubric);
        List<String> broken = new ArrayList<>();
        if (losses.stream().reduce(score.points(), BigDecimal::add).compareTo(score.scale()) != 0) {
            broken.add(name + ": the mark and the losses do not add up to the scale");
        }
        if (!losses.equals(losses.stream().sorted(Comparator.reverseOrder()).toList())) {
            broken.add(name + ": the largest loss is not first");
        }
        score.losses().stream()
                .filter(loss -> !page.contains("id=\"" + loss.anchor() + "\""))
                .forEach(loss -> broken.add(name + ": the page has no evidence for '" + loss.cause() + "'"));
        if (page.contains("Conforms") != score.isFull()) {
            broken.add(name + ": the page's verdict does not go with the mark " + score.headline());
        }
        return broken;
    }

    /** Of every simulator assessed so far. */
    List<String> everyLossHasEvidence() {
        return new TreeMap<>(assessed)
                .entrySet().stream()
                        .flatMap(each -> everyLossHasEvidence(each.getKey(), each.getValue()).stream())
                        .toList();
    }
}
