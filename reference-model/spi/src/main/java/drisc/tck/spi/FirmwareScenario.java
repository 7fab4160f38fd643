package drisc.tck.spi;

import java.util.List;

/**
 * The inputs of the processor's firmware, clock by clock.
 *
 * @param start at {@link Label#TRATT_INT} or {@link Label#WAIT0}
 * @param unit WAITINT's unit
 * @param a the register that gets word 1 of WAITINT's message, from 60 to 63
 * @param b the register that gets word 2, from 60 to 63
 */
public record FirmwareScenario(Choices choices, FirmwareState start, int unit, int a, int b, List<Clock> clocks)
        implements Scenario {

    public FirmwareScenario {
        clocks = List.copyOf(clocks);
    }

    /** INT, RDYIN, ESITO (0 to 7) and DATAIN during one clock. */
    public record Clock(boolean interrupt, boolean rdyin, int esito, int datain) {}

    @Override
    public PortKind port() {
        return PortKind.FIRMWARE;
    }
}
