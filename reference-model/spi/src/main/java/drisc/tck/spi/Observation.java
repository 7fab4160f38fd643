package drisc.tck.spi;

/** A part of a machine trace that a simulator can show. The final status, IC and registers are always shown. */
public enum Observation {
    /** IC and the registers after every step. The next three are parts of a step, so they need this one. */
    STEPS,
    ACCESSES,
    ACKS,
    DMA,
    /** The changed words of memory, at the end. */
    MEMORY,
    /** The contents of the command units' devices and of the disks, at the end. */
    DEVICES
}
