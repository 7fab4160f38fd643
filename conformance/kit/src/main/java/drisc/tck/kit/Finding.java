package drisc.tck.kit;

import drisc.tck.assembler.Printer;
import drisc.tck.assembler.ScenarioFile;
import drisc.tck.kit.driver.Outcome;
import drisc.tck.kit.oracle.Divergence;
import drisc.tck.kit.oracle.Frame;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Feature;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Scenario;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A broken rule, and the smallest scenario found that shows it.
 *
 * @param failures how many scenarios failed because of it
 * @param trouble what the simulator did instead of answering, if so
 * @param needs the features that the counterexample uses
 * @param hints other declarations under which the failure would go away
 */
public record Finding(
        Rule rule,
        long failures,
        Scenario scenario,
        Divergence divergence,
        Optional<Outcome.Trouble> trouble,
        List<Frame> frames,
        Set<Feature> needs,
        List<String> hints) {

    /** The counterexample's length; 0 for a port that runs no program. */
    public int instructions() {
        return scenario instanceof MachineScenario machine ? machine.code().size() : 0;
    }

    public String fileName() {
        return rule.id() + ".drisc";
    }

    /** The counterexample as a file that {@code replay} reads. */
    public String fileText() {
        return "// " + rule.id() + ": " + rule.statement() + "\n"
                + Printer.print(new ScenarioFile(scenario, Optional.of(rule.id()), needs.contains(Feature.ENCODING)));
    }

    /** What the port counts in. */
    public String unitOfTime() {
        return unitOfTime(scenario.port());
    }

    public static String unitOfTime(PortKind port) {
        return switch (port) {
            case MACHINE -> "step";
            case ADDRESS -> "query";
            default -> "clock";
        };
    }

    /** Where the simulator goes wrong, and how. */
    public String summary() {
        return trouble.map(each -> (divergence.step() > 0
                                ? "By " + unitOfTime() + " " + divergence.step() + ", "
                                : "On this scenario, ")
                        + each.describe())
                .orElseGet(() -> "At " + unitOfTime() + " " + divergence.step() + ", " + divergence.sentence());
    }
}
