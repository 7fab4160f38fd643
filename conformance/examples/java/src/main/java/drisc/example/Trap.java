package drisc.example;

import drisc.tck.spi.Cause;

/** An exception of the simulated machine. It is thrown before the instruction has changed anything. */
final class Trap extends Exception {
    private static final long serialVersionUID = 1;

    private final Cause reason;
    private final int address;

    Trap(Cause reason) {
        this(reason, 0);
    }

    Trap(Cause reason, int address) {
        this.reason = reason;
        this.address = address;
    }

    Cause reason() {
        return reason;
    }

    /** The logical address at fault, or zero. */
    int address() {
        return address;
    }

    /** Java's stack says nothing about the simulated program, and recording it is slow. */
    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }
}
