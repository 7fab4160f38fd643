package drisc.tck.spi;

import static java.util.Objects.requireNonNull;

/**
 * What the microprograms read and write.
 *
 * @param label the microinstruction that the next clock runs
 * @param mask INTMASK, in the declared bit order
 */
public record FirmwareState(Label label, int ic, int n, int mask, int r60, int r61, int r62, int r63) {
    public FirmwareState {
        requireNonNull(label, "label");
    }
}
