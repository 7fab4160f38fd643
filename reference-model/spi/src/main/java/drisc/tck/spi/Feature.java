package drisc.tck.spi;

/** An optional part of the machine. A scenario never needs a feature that was not declared. */
public enum Feature {
    /** Requests, the firmware phase, DI, EI, their flags, and MASKINT. */
    INTERRUPTS,
    /** WAITINT, in the machine port and in the firmware port. */
    WAITINT,
    EXCEPTIONS,
    /** Relocation tables, local memories, the far end of M, and START_PROCESS. */
    MMU,
    /** Instructions are words in memory, which programs may read and write. */
    ENCODING,
    /** Requests whose message does not arrive. */
    TRANSFER_FAILURES,
    COMMAND_UNIT,
    QUEUE_UNIT,
    /** The disk that uses physical addresses. */
    DISK,
    /** The disk that has its own MMU. */
    DISK_MMU
}
