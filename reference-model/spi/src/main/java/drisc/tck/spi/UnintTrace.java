package drisc.tck.spi;

import java.util.List;

/** One entry for each clock. */
public record UnintTrace(List<Clock> clocks) implements Trace {
    public UnintTrace {
        clocks = List.copyOf(clocks);
    }

    /** INT, and the acknowledgement lines: bit 2^i of {@code acks} goes to unit i. */
    public record Clock(boolean interrupt, int acks) {}
}
