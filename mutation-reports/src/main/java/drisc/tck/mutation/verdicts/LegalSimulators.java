package drisc.tck.mutation.verdicts;

import drisc.tck.kit.Check;
import drisc.tck.kit.Progress;
import drisc.tck.kit.Settings;
import drisc.tck.mutation.Part;
import drisc.tck.mutation.Tier;
import drisc.tck.mutation.catalogue.Catalogue;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** No simulator that keeps the specification fails, however odd. */
public final class LegalSimulators {
    private LegalSimulators() {}

    public static Part measure(Tier tier) {
        // Seed by seed, so that the simulators share each seed's search.
        List<String> misses = Stream.concat(
                        Stream.of(Settings.of(1)),
                        IntStream.rangeClosed(1, tier.legalSeeds())
                                .mapToObj(seed -> Settings.of(seed + 1).withBudget(Tier.LEGAL_BUDGET)))
                .flatMap(settings -> falseFailures(settings).stream())
                .toList();
        return new Part(
                "Legal simulators",
                List.of(
                        new Part.Figure("Simulators", Catalogue.legal().size()),
                        new Part.Figure(
                                "Their failures, on seed 1 at the default budget and on " + tier.legalSeeds()
                                        + " more at budget " + Tier.LEGAL_BUDGET,
                                misses.size())),
                misses);
    }

    private static List<String> falseFailures(Settings settings) {
        System.err.println("legal simulators, seed " + settings.seed());
        return Catalogue.legal().parallelStream()
                .filter(legal ->
                        !Check.run(legal.driver(), settings, Progress.SILENT).conforms())
                .map(legal -> legal + " fails on seed " + settings.seed() + " at budget " + settings.budget())
                .toList();
    }
}
