package drisc.tck.machine;

import drisc.tck.spi.Cause;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Request;

/** Hears what happens inside a step, as it happens. */
public interface Listener {
    Listener DEAF = new Listener() {};

    /** A word was fetched, and has not been decoded yet. */
    default void fetched(int physical, int word) {}

    default void executing(Instruction instruction) {}

    /** A LOAD has read its word, or a STORE is about to write it. */
    default void accessed(int logical, MachineTrace.Access access) {}

    /** The instruction has completed, and the interrupt test comes next. */
    default void testing() {}

    default void acknowledged(Request request) {}

    /** An exception is about to be taken. */
    default void trapping(Cause cause, int address) {}

    default void moved(MachineTrace.DmaWord word) {}
}
