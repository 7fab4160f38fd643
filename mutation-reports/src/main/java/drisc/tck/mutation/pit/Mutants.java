package drisc.tck.mutation.pit;

import static java.util.stream.Collectors.joining;

import drisc.tck.assembler.names.Names;
import drisc.tck.mutation.Part;
import drisc.tck.mutation.Tier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** PIT's mutants of the reference and of the oracle, from the reports that it has left in the checkout. */
public final class Mutants {
    private Mutants() {}

    public static Part measure(Path root, Tier tier) throws IOException {
        Path folder = root.resolve("mutation-reports");
        Path ofReference = root.resolve("properties/target/pit-reports");
        List<MutantResult> againstProperties = PitReport.read(ofReference.resolve("mutations.xml"));
        Path blackBoxList = folder.resolve("survivors-black-box.tsv");
        List<String> listed = Survivors.read(blackBoxList);
        Predicate<Mutant> tried = mutant -> tier.listedSurvivors() || !listed.contains(mutant.row());
        List<MutantResult> asBlackBoxes = BlackBoxes.check(ofReference.resolve("export"), tried);
        List<MutantResult> ofOracle =
                PitReport.read(root.resolve("conformance/oracle/target/pit-reports/mutations.xml"));
        Files.write(
                folder.resolve("target/crashes.tsv"),
                asBlackBoxes.stream()
                        .filter(result -> result.fate() == Fate.CRASHED)
                        .map(result -> result.mutant().row() + "\t" + result.cause())
                        .toList());

        List<String> misses = new ArrayList<>();
        if (againstProperties.isEmpty()
                || ofOracle.isEmpty()
                || againstProperties.stream()
                                .map(MutantResult::mutant)
                                .filter(tried)
                                .count()
                        != asBlackBoxes.size()) {
            misses.add("PIT reports " + againstProperties.size() + " and " + ofOracle.size() + " mutants, and "
                    + asBlackBoxes.size() + " were tried as black boxes");
        }
        misses.addAll(Survivors.differences(againstProperties, folder.resolve("survivors-properties.tsv")));
        misses.addAll(Survivors.differences(asBlackBoxes, tier.listedSurvivors() ? listed : List.of(), blackBoxList));
        misses.addAll(Survivors.differences(ofOracle, folder.resolve("survivors-oracle.tsv")));
        String causes = asBlackBoxes.stream()
                .filter(result -> result.fate() == Fate.CRASHED)
                .collect(Collectors.groupingBy(
                        result -> result.cause().replaceFirst("^threw [\\w.]*?(\\w+)\\b[: ].*", "$1"),
                        TreeMap::new,
                        Collectors.counting()))
                .entrySet()
                .stream()
                .map(cause -> cause.getValue() + " " + cause.getKey())
                .collect(joining(", "));
        return new Part(
                "PIT's mutants",
                List.of(
                        new Part.Figure("Of the reference, against the properties", fates(againstProperties)),
                        new Part.Figure(
                                "The same, as black boxes against the kit"
                                        + (tier.listedSurvivors() ? "" : ", but for the listed survivors"),
                                fates(asBlackBoxes)),
                        new Part.Figure("What the crashed black boxes threw", causes),
                        new Part.Figure("Of the oracle, against its own tests", fates(ofOracle))),
                misses);
    }

    private static String fates(List<MutantResult> results) {
        return results.size() + ": "
                + Stream.of(Fate.values())
                        .map(fate -> results.stream()
                                        .filter(result -> result.fate() == fate)
                                        .count() + " " + Names.of(fate))
                        .collect(joining(", "));
    }
}
