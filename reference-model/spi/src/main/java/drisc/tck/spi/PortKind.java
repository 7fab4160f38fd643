package drisc.tck.spi;

/** The five ports. */
public enum PortKind {
    MACHINE,
    ADDRESS,
    FIRMWARE,
    UNINT,
    ARBITER
}
