package drisc.tck.machine;

import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.AddressTrace;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.ArbiterTrace;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.FirmwareScenario;
import drisc.tck.spi.FirmwareTrace;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Port;
import drisc.tck.spi.Simulator;
import drisc.tck.spi.UnintScenario;
import drisc.tck.spi.UnintTrace;
import java.util.Optional;

/** The reference as a simulator: all five ports, under whatever choices a scenario carries. */
public final class Reference implements Simulator {
    @Override
    public Declaration declaration() {
        return Declaration.of("reference", Feature.values());
    }

    @Override
    public Optional<Port<MachineScenario, MachineTrace>> machine() {
        return Optional.of(scenario -> Recorder.trace(scenario, Schedule.STEADY));
    }

    @Override
    public Optional<Port<AddressScenario, AddressTrace>> address() {
        return Optional.of(Mmu::run);
    }

    @Override
    public Optional<Port<FirmwareScenario, FirmwareTrace>> firmware() {
        return Optional.of(Firmware::run);
    }

    @Override
    public Optional<Port<UnintScenario, UnintTrace>> unint() {
        return Optional.of(Unint::run);
    }

    @Override
    public Optional<Port<ArbiterScenario, ArbiterTrace>> arbiter() {
        return Optional.of(Arbiter::run);
    }
}
