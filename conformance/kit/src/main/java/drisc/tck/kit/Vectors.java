package drisc.tck.kit;

import drisc.tck.generators.Generators;
import drisc.tck.kit.campaign.Jobs;
import drisc.tck.machine.Reference;
import drisc.tck.oracle.Oracle;
import drisc.tck.oracle.ReferenceTraces;
import drisc.tck.oracle.evidence.Evidence;
import drisc.tck.rules.Rule;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.Trace;
import java.util.Set;
import java.util.stream.Stream;

/** The generated cases that have one right trace, whatever a simulator does with its free choices. */
public final class Vectors {
    /** A case, the generator that made it, the features that it needs, and its trace. */
    public record Vector(String source, Set<Feature> needs, Scenario scenario, Trace trace) {}

    private Vectors() {}

    public static Stream<Vector> of(PortKind port, Settings settings) {
        Declaration declaration = settings.holdTo().apply(new Reference().declaration());
        Generators.requireRoom(declaration.choices().geometry());
        Oracle oracle = new Oracle(declaration);
        Jobs jobs = new Jobs(
                Generators.all().stream()
                        .filter(generator -> generator.aim().port() == port)
                        .toList(),
                declaration,
                settings.seed());
        return Stream.generate(() -> jobs.nextLap(settings.budget()))
                .takeWhile(started -> started)
                .flatMap(started -> Stream.concat(jobs.aimed(port, source -> true), jobs.found(port)))
                .flatMap(made -> {
                    Scenario scenario = made.scenario();
                    return Stream.of(oracle.rehearse(scenario))
                            .filter(evidence -> hasOneTrace(scenario, evidence))
                            .map(evidence -> new Vector(
                                    made.job().source(), evidence.features(), scenario, ReferenceTraces.of(scenario)));
                });
    }

    private static boolean hasOneTrace(Scenario scenario, Evidence evidence) {
        boolean selects = evidence.exercised().contains(Rule.INT_8_SELECTS)
                || evidence.exercised().contains(Rule.UNINT_6_SELECTS);
        if (!evidence.conforms() || (selects && scenario.choices().selection() == Choices.Selection.ANY)) {
            return false;
        }
        if (scenario instanceof ArbiterScenario arbiter) {
            long units = arbiter.arrivals().stream()
                    .mapToInt(ArbiterScenario.Arrival::source)
                    .filter(source -> source != ArbiterScenario.CPU)
                    .distinct()
                    .count();
            boolean variable = scenario.choices().arbitration() == Choices.Arbitration.VARIABLE;
            return units <= 1 && !(variable && evidence.exercised().contains(Rule.ARB_7_SETTLES_CONFLICTS));
        }
        return !evidence.features().contains(Feature.DISK)
                && !evidence.features().contains(Feature.DISK_MMU);
    }
}
