package drisc.tck.spi;

import static java.util.Objects.requireNonNull;

import java.util.List;

/** One answer for each query. */
public record AddressTrace(List<Answer> answers) implements Trace {
    public AddressTrace {
        answers = List.copyOf(answers);
    }

    public sealed interface Answer {}

    /** The access reaches this word; {@code io} says that the module is a unit's local memory and not part of M. */
    public record Route(int module, int offset, boolean io) implements Answer {}

    /** The access reaches no device. */
    public record Fault(Cause cause) implements Answer {
        public Fault {
            requireNonNull(cause, "cause");
        }
    }
}
