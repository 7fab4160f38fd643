package drisc.tck.spi;

import java.util.List;

/** The inputs of the interrupt arbiter, clock by clock. */
public record UnintScenario(Choices choices, List<Clock> clocks) implements Scenario {
    public UnintScenario {
        clocks = List.copyOf(clocks);
    }

    /**
     * The inputs during one clock.
     *
     * @param lines bit 2^i is INTi, whatever the mask's order
     * @param mask INTMASK, in the declared bit order
     */
    public record Clock(int lines, int mask, boolean enabled, boolean ackint) {}

    @Override
    public PortKind port() {
        return PortKind.UNINT;
    }
}
