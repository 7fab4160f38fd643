package drisc.tck.machine;

import drisc.tck.spi.Cause;

/** Abandons an instruction before it has had any effect. */
final class Trap extends Exception {
    private static final long serialVersionUID = 1;

    final Cause cause;
    final int address;

    Trap(Cause cause, int address) {
        super(null, null, false, false);
        this.cause = cause;
        this.address = address;
    }

    Trap(Cause cause) {
        this(cause, 0);
    }
}
