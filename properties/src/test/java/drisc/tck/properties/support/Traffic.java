package drisc.tck.properties.support;

import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.Choices;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Generates accesses to a few words of M, in bursts long enough to reach the wait bound. */
final class Traffic {
    private Traffic() {}

    static ArbiterScenario of(Choices choices, long seed) {
        Random random = new Random(seed);
        int count = 1 + random.nextInt(4 * choices.waitBound() + 20);
        int burst = 1 + random.nextInt(count);
        List<ArbiterScenario.Arrival> arrivals = new ArrayList<>();
        int clock = 1;
        int lastServed = 0;
        for (int i = 0; i < count; i++) {
            clock += random.nextInt(burst) == 0 ? random.nextInt(5) : 0;
            int source = random.nextBoolean()
                    ? ArbiterScenario.CPU
                    : random.nextInt(choices.geometry().ioModules());
            boolean write = random.nextBoolean();
            arrivals.add(
                    new ArbiterScenario.Arrival(clock, source, write, random.nextInt(2), write ? random.nextInt() : 0));
            lastServed = Math.max(lastServed + 1, clock);
        }
        return new ArbiterScenario(choices, lastServed + random.nextInt(3), arrivals);
    }
}
