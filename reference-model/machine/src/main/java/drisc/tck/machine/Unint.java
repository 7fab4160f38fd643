package drisc.tck.machine;

import drisc.tck.spi.Choices;
import drisc.tck.spi.UnintScenario;
import drisc.tck.spi.UnintTrace;

/** UNINT, the interrupt arbiter (notes §3). Request lines come as a word whose bit 2^i is INTi. */
public final class Unint {
    private final Choices choices;
    private final Schedule schedule;
    private int nextInTurn;
    boolean enabled = true;
    int mask = -1;

    public Unint(Choices choices, Schedule schedule) {
        this.choices = choices;
        this.schedule = schedule;
    }

    static UnintTrace run(UnintScenario scenario) {
        Unint unint = new Unint(scenario.choices(), Schedule.STEADY);
        return new UnintTrace(scenario.clocks().stream().map(unint::clock).toList());
    }

    public UnintTrace.Clock clock(UnintScenario.Clock in) {
        enabled = in.enabled();
        mask = in.mask();
        boolean interrupt = interrupt(in.lines());
        return new UnintTrace.Clock(interrupt, interrupt && in.ackint() ? 1 << acknowledge(candidates(in.lines())) : 0);
    }

    boolean interrupt(int lines) {
        return enabled && candidates(lines) != 0;
    }

    /** Each INTi in AND with INTMASK[i]. */
    public int candidates(int lines) {
        return lines & unmasked();
    }

    /** Picks the one candidate that gets ACKINT. */
    int acknowledge(int candidates) {
        int unit =
                switch (choices.selection()) {
                    case ANY -> schedule.select(candidates);
                    case LOWEST_FIRST -> Integer.numberOfTrailingZeros(candidates);
                    case ROUND_ROBIN ->
                        (nextInTurn + Integer.numberOfTrailingZeros(Integer.rotateRight(candidates, nextInTurn))) % 32;
                };
        nextInTurn = unit + 1;
        return unit;
    }

    int unmasked() {
        return inDeclaredOrder(mask);
    }

    int maskOfOnly(int unit) {
        return inDeclaredOrder(1 << unit);
    }

    private int inDeclaredOrder(int bits) {
        return choices.maskOrder() == Choices.MaskOrder.LSB_FIRST ? bits : Integer.reverse(bits);
    }
}
