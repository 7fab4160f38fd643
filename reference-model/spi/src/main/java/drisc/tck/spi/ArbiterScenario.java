package drisc.tck.spi;

import java.util.List;

/** Accesses that arrive at M's two interfaces, in the order of their clocks. M starts at zero. */
public record ArbiterScenario(Choices choices, int clocks, List<Arrival> arrivals) implements Scenario {
    /** The source of an access that comes through the MMU. */
    public static final int CPU = -1;

    public ArbiterScenario {
        arrivals = List.copyOf(arrivals);
    }

    /**
     * One access.
     *
     * @param clock the first in which it can be served, counted from 1
     * @param source {@link #CPU}, or a unit on the DMA bus
     * @param address the word's number in M
     * @param value the word to write; 0 for a read
     */
    public record Arrival(int clock, int source, boolean write, int address, int value) {}

    @Override
    public PortKind port() {
        return PortKind.ARBITER;
    }
}
