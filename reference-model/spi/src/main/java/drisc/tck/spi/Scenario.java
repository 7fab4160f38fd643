package drisc.tck.spi;

/** The whole stimulus of one run. */
public sealed interface Scenario
        permits MachineScenario, AddressScenario, FirmwareScenario, UnintScenario, ArbiterScenario {
    PortKind port();

    /** The choices in force: the declared ones, unless a rubric or {@code --choice} overrides them. */
    Choices choices();
}
