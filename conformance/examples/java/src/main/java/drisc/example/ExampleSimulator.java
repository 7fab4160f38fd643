package drisc.example;

import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.AddressTrace;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.ArbiterTrace;
import drisc.tck.spi.Choices;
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

/** A simulator of all five ports and all features. To see how a program runs, start at {@code Machine}. */
public final class ExampleSimulator implements Simulator {
    @Override
    public Declaration declaration() {
        return Declaration.of("example", Feature.values()).withChoices(Choices.DEFAULT);
    }

    @Override
    public Optional<Port<MachineScenario, MachineTrace>> machine() {
        return Optional.of(scenario -> new Machine(scenario).run());
    }

    @Override
    public Optional<Port<AddressScenario, AddressTrace>> address() {
        return Optional.of(AddressPort::run);
    }

    @Override
    public Optional<Port<FirmwareScenario, FirmwareTrace>> firmware() {
        return Optional.of(scenario -> new Microprogram(scenario).run());
    }

    @Override
    public Optional<Port<UnintScenario, UnintTrace>> unint() {
        return Optional.of(UnintPort::run);
    }

    @Override
    public Optional<Port<ArbiterScenario, ArbiterTrace>> arbiter() {
        return Optional.of(scenario -> new MemoryArbiter(scenario).run());
    }
}
