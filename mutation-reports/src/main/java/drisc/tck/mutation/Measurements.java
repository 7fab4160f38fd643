package drisc.tck.mutation;

import drisc.tck.kit.Check;
import drisc.tck.kit.Finding;
import drisc.tck.kit.Progress;
import drisc.tck.kit.Settings;
import drisc.tck.kit.driver.InProcessDriver;
import drisc.tck.mutation.catalogue.Catalogue;
import drisc.tck.mutation.catalogue.Variant;
import drisc.tck.mutation.pit.BlackBoxes;
import drisc.tck.mutation.pit.MutantResult;
import drisc.tck.mutation.pit.PitReport;
import drisc.tck.mutation.pit.Survivors;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Simulator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that one run measures.
 *
 * @param falseFailures each legal simulator that failed, with the seed
 */
record Measurements(
        Tier tier,
        List<MutantResult> againstProperties,
        List<MutantResult> asBlackBoxes,
        List<FaultResult> faults,
        List<String> falseFailures,
        int situations) {
    private static final double LEAST_RIGHTLY_BLAMED = 0.95;
    private static final int LONGEST_MEDIAN = 4;
    private static final int LONGEST = 12;

    static Measurements take(Tier tier, Path pitReports) throws IOException {
        List<MutantResult> againstProperties = PitReport.read(pitReports.resolve("mutations.xml"));
        System.err.println("checking " + againstProperties.size() + " mutants as black boxes");
        List<MutantResult> asBlackBoxes = BlackBoxes.check(pitReports.resolve("export"));
        System.err.println("checking " + Catalogue.faulty().size() + " faulty simulators");
        List<FaultResult> faults = Catalogue.faulty().parallelStream()
                .map(fault -> FaultResult.measure(fault, tier.seeds(), tier.blamedSeeds()))
                .toList();
        System.err.println("checking " + Catalogue.legal().size() + " legal simulators");
        List<String> falseFailures = Catalogue.legal().parallelStream()
                .flatMap(legal -> falseFailures(legal, tier))
                .toList();
        return new Measurements(tier, againstProperties, asBlackBoxes, faults, falseFailures, Situations.met(1));
    }

    private static Stream<String> falseFailures(Variant legal, Tier tier) {
        Simulator simulator = legal.load();
        return Stream.concat(
                        Stream.of(Settings.of(1)),
                        IntStream.rangeClosed(1, tier.legalSeeds())
                                .mapToObj(seed -> Settings.of(seed).withBudget(Tier.LEGAL_BUDGET)))
                .filter(settings -> !Check.run(new InProcessDriver(simulator), settings, Progress.SILENT)
                        .conforms())
                .map(settings -> legal + " fails on seed " + settings.seed() + " at budget " + settings.budget());
    }

    long rightlyBlamed() {
        return faults.stream().mapToLong(FaultResult::rightlyBlamed).sum();
    }

    int blamings() {
        return faults.size() * tier.blamedSeeds();
    }

    /** The lengths of the first counterexamples that are programs, shortest first. */
    List<Integer> lengths() {
        return faults.stream()
                .flatMap(FaultResult::firstFindings)
                .filter(finding -> finding.scenario().port() == PortKind.MACHINE)
                .map(Finding::instructions)
                .sorted()
                .toList();
    }

    /** Every target that is missed. */
    List<String> misses(Path folder) throws IOException {
        List<String> misses = new ArrayList<>(falseFailures);
        if (againstProperties.isEmpty() || againstProperties.size() != asBlackBoxes.size()) {
            misses.add("PIT reports " + againstProperties.size() + " mutants, and exported " + asBlackBoxes.size());
        }
        misses.addAll(Survivors.differences(againstProperties, folder.resolve("survivors-properties.tsv")));
        misses.addAll(Survivors.differences(asBlackBoxes, folder.resolve("survivors-black-box.tsv")));
        faults.stream()
                .filter(result -> result.caught() < tier.seeds())
                .forEach(result -> misses.add(
                        result.fault() + " is caught on only " + result.caught() + " of " + tier.seeds() + " seeds"));
        if (rightlyBlamed() < LEAST_RIGHTLY_BLAMED * blamings()) {
            misses.add("the right rule is blamed first in only " + rightlyBlamed() + " of " + blamings() + " checks");
        }
        List<Integer> lengths = lengths();
        if (lengths.get(lengths.size() / 2) > LONGEST_MEDIAN || lengths.get(lengths.size() - 1) > LONGEST) {
            misses.add("counterexamples have a median of " + lengths.get(lengths.size() / 2)
                    + " instructions, and at most " + lengths.get(lengths.size() - 1));
        }
        return misses;
    }
}
