package drisc.tck.spi;

/** What an access does, and so which right it needs. */
public enum AccessKind {
    READ,
    WRITE,
    EXECUTE
}
