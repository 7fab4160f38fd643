package drisc.tck.properties.support;

import drisc.tck.spi.FirmwareScenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Builds the firmware port's inputs. Those that a clock's microinstruction should ignore are noise. */
public final class Handshake {
    private final Random noise;
    private final List<FirmwareScenario.Clock> clocks = new ArrayList<>();

    public Handshake(long seed) {
        noise = new Random(seed);
    }

    public Handshake anything(int count) {
        for (int i = 0; i < count; i++) {
            add(noise.nextBoolean(), noise.nextBoolean(), noise.nextInt(8), noise.nextInt());
        }
        return this;
    }

    public Handshake withoutInt(int count) {
        for (int i = 0; i < count; i++) {
            add(false, noise.nextBoolean(), noise.nextInt(8), noise.nextInt());
        }
        return this;
    }

    public Handshake withInt() {
        return add(true, noise.nextBoolean(), noise.nextInt(8), noise.nextInt());
    }

    public Handshake notReady(int count) {
        for (int i = 0; i < count; i++) {
            add(noise.nextBoolean(), false, noise.nextInt(8), noise.nextInt());
        }
        return this;
    }

    public Handshake word(int datain) {
        return add(noise.nextBoolean(), true, 0, datain);
    }

    public Handshake failure(int esito) {
        return add(noise.nextBoolean(), true, esito, noise.nextInt());
    }

    public List<FirmwareScenario.Clock> clocks() {
        return List.copyOf(clocks);
    }

    private Handshake add(boolean interrupt, boolean rdyin, int esito, int datain) {
        clocks.add(new FirmwareScenario.Clock(interrupt, rdyin, esito, datain));
        return this;
    }
}
