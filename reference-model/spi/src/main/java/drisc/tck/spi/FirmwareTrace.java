package drisc.tck.spi;

import static java.util.Objects.requireNonNull;

import java.util.List;

/** One entry for each clock, up to the one that reaches {@link Label#CH0} or {@link Label#TRATT_ECC}. */
public record FirmwareTrace(List<Clock> clocks) implements Trace {
    public FirmwareTrace {
        clocks = List.copyOf(clocks);
    }

    /** The state after a clock, and which of the four signals its microinstruction set or reset. */
    public record Clock(FirmwareState state, boolean resetInt, boolean ackint, boolean resetRdyin, boolean ackin) {
        public Clock {
            requireNonNull(state, "state");
        }
    }
}
