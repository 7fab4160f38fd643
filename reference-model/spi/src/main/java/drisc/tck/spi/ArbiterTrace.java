package drisc.tck.spi;

import java.util.List;

/** The accesses that M served, in the order served. */
public record ArbiterTrace(List<Served> served) implements Trace {
    public ArbiterTrace {
        served = List.copyOf(served);
    }

    /**
     * One access served.
     *
     * @param index its place among the scenario's arrivals, counted from 0
     * @param value the word read; ignored for a write
     */
    public record Served(int clock, int index, int value) {}
}
