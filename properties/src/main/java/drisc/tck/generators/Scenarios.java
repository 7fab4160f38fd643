package drisc.tck.generators;

import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.Choices;
import drisc.tck.spi.FirmwareScenario;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.UnintScenario;

/** Copies of a scenario with one thing changed. */
public final class Scenarios {
    private Scenarios() {}

    /** The most steps, queries or clocks that it can run. */
    public static int length(Scenario scenario) {
        return switch (scenario.port()) {
            case MACHINE -> ((MachineScenario) scenario).steps();
            case ADDRESS -> ((AddressScenario) scenario).queries().size();
            case FIRMWARE -> ((FirmwareScenario) scenario).clocks().size();
            case UNINT -> ((UnintScenario) scenario).clocks().size();
            case ARBITER -> ((ArbiterScenario) scenario).clocks();
        };
    }

    /** The scenario's first steps, queries or clocks. */
    public static Scenario cut(Scenario scenario, int length) {
        if (scenario instanceof MachineScenario s) {
            return copy(s, s.choices(), length);
        } else if (scenario instanceof AddressScenario s) {
            return new AddressScenario(
                    s.choices(), s.pages(), s.units(), s.queries().subList(0, length));
        } else if (scenario instanceof FirmwareScenario s) {
            return new FirmwareScenario(
                    s.choices(), s.start(), s.unit(), s.a(), s.b(), s.clocks().subList(0, length));
        } else if (scenario instanceof UnintScenario s) {
            return new UnintScenario(s.choices(), s.clocks().subList(0, length));
        }
        ArbiterScenario s = (ArbiterScenario) scenario;
        return Generators.arbiterScenario(
                s.choices(),
                s.arrivals().stream().filter(access -> access.clock() <= length).toList());
    }

    /** The same stimulus under other choices, of the same geometry. */
    public static Scenario under(Choices choices, Scenario scenario) {
        if (scenario instanceof MachineScenario s) {
            return copy(s, choices, s.steps());
        } else if (scenario instanceof FirmwareScenario s) {
            return new FirmwareScenario(choices, s.start(), s.unit(), s.a(), s.b(), s.clocks());
        } else if (scenario instanceof UnintScenario s) {
            return new UnintScenario(choices, s.clocks());
        }
        return scenario instanceof ArbiterScenario s
                ? new ArbiterScenario(choices, s.clocks(), s.arrivals())
                : scenario;
    }

    private static MachineScenario copy(MachineScenario s, Choices choices, int steps) {
        return new MachineScenario(
                choices, s.start(), steps, s.registers(), s.code(), s.memory(), s.pages(), s.units(), s.requests(), "");
    }
}
