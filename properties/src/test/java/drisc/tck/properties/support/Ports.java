package drisc.tck.properties.support;

import drisc.tck.machine.Reference;
import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.AddressTrace.Answer;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.ArbiterTrace.Served;
import drisc.tck.spi.FirmwareScenario;
import drisc.tck.spi.FirmwareTrace;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Simulator;
import drisc.tck.spi.UnintScenario;
import drisc.tck.spi.UnintTrace;
import java.util.List;

/** The reference, as the SPI shows it. */
public final class Ports {
    private static final Simulator REFERENCE = new Reference();

    private Ports() {}

    public static MachineTrace run(MachineScenario scenario) {
        return REFERENCE.machine().orElseThrow().run(scenario);
    }

    public static List<Answer> run(AddressScenario scenario) {
        return REFERENCE.address().orElseThrow().run(scenario).answers();
    }

    public static List<FirmwareTrace.Clock> run(FirmwareScenario scenario) {
        return REFERENCE.firmware().orElseThrow().run(scenario).clocks();
    }

    public static List<UnintTrace.Clock> run(UnintScenario scenario) {
        return REFERENCE.unint().orElseThrow().run(scenario).clocks();
    }

    public static List<Served> run(ArbiterScenario scenario) {
        return REFERENCE.arbiter().orElseThrow().run(scenario).served();
    }
}
