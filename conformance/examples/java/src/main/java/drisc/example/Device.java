package drisc.example;

import java.util.List;
import java.util.Optional;

/** A unit that is more than a local memory. */
sealed interface Device permits CommandUnit, QueueUnit, Disk {
    /** Whether the unit answers for this word itself. Only such words reach {@link #load} and {@link #store}. */
    boolean isSpecial(int offset);

    int load(int offset);

    void store(int offset, int value);

    /** Part 1 of a step. */
    default void beginStep(int step) {}

    /** The processor has acknowledged this unit's request. */
    default void acknowledged() {}

    /** The words on the device, if the trace shows them. */
    default Optional<List<Integer>> contents() {
        return Optional.empty();
    }
}
