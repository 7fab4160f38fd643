package drisc.tck.spi;

import java.util.Optional;

/**
 * A simulator under test. Implement it in a public class with a public no-argument constructor, and override the
 * ports that you offer. The kit calls one instance from one thread; every scenario starts from reset.
 */
public interface Simulator {
    /** What this simulator implements and shows. It is held to this, and to nothing more. */
    Declaration declaration();

    default Optional<Port<MachineScenario, MachineTrace>> machine() {
        return Optional.empty();
    }

    default Optional<Port<AddressScenario, AddressTrace>> address() {
        return Optional.empty();
    }

    default Optional<Port<FirmwareScenario, FirmwareTrace>> firmware() {
        return Optional.empty();
    }

    default Optional<Port<UnintScenario, UnintTrace>> unint() {
        return Optional.empty();
    }

    default Optional<Port<ArbiterScenario, ArbiterTrace>> arbiter() {
        return Optional.empty();
    }
}
