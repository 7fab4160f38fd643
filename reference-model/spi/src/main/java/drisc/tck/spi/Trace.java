package drisc.tck.spi;

/** What a simulator did with one scenario. */
public sealed interface Trace permits MachineTrace, AddressTrace, FirmwareTrace, UnintTrace, ArbiterTrace {}
