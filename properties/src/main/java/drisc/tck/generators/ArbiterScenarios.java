package drisc.tck.generators;

import static drisc.tck.rules.Rule.ARB_1_ONE_AT_A_TIME;
import static drisc.tck.rules.Rule.ARB_2_LOSES_NONE;
import static drisc.tck.rules.Rule.ARB_3_REPEATS_NONE;
import static drisc.tck.rules.Rule.ARB_4_KEEPS_ORDER;
import static drisc.tck.rules.Rule.ARB_5_NEVER_IDLE;
import static drisc.tck.rules.Rule.ARB_6_READS_LAST_WRITE;
import static drisc.tck.rules.Rule.ARB_7_SETTLES_CONFLICTS;

import drisc.tck.rules.Rule;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.ArbiterScenario.Arrival;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Scenario;
import java.util.ArrayList;
import java.util.List;

/** Scenarios for the arbiter port. */
final class ArbiterScenarios {
    private final SeededRandom random;
    private final Choices choices;
    private final List<Integer> sources = new ArrayList<>();
    private final List<Integer> addresses = new ArrayList<>();
    private final List<Arrival> arrivals = new ArrayList<>();
    private int clock = 1;

    private ArbiterScenarios(SeededRandom random, Choices choices) {
        this.random = random;
        this.choices = choices;
        HardwareBuilder hardware = new HardwareBuilder(random, choices.geometry());
        random.repeat(1, 3, () -> sources.add(hardware.unit()));
        long address = random.coin() ? random.between(0, 9) : hardware.farWord();
        addresses.add((int) address);
        addresses.add((int) (address & ~Long.highestOneBit(address)));
    }

    static Scenario aimed(Rule rule, SeededRandom random, Declaration declaration) {
        ArbiterScenarios s = new ArbiterScenarios(random, declaration.choices());
        switch (rule) {
            case ARB_1_ONE_AT_A_TIME, ARB_2_LOSES_NONE ->
                random.repeat(2, 6, () -> s.access(s.anySource(), random.oneIn(4) ? 1 : 0));
            case ARB_3_REPEATS_NONE, ARB_5_NEVER_IDLE ->
                random.repeat(2, 6, () -> s.access(s.anySource(), random.between(0, 3)));
            case ARB_4_KEEPS_ORDER -> {
                int source = s.anySource();
                random.repeat(2, 3, () -> s.access(source, 0));
                random.repeat(0, 4, () -> s.access(random.coin() ? source : s.anySource(), random.between(0, 1)));
            }
            case ARB_6_READS_LAST_WRITE -> {
                s.arrivals.add(new Arrival(1, s.anySource(), true, s.addresses.get(0), random.marker()));
                random.repeat(1, 6, () -> s.access(s.anySource(), random.between(0, 2)));
                s.arrivals.add(new Arrival(s.clock + s.arrivals.size(), s.anySource(), false, s.addresses.get(0), 0));
            }
            case ARB_7_SETTLES_CONFLICTS -> s.contest();
            default -> throw Generators.noGenerator(rule);
        }
        if (rule == ARB_2_LOSES_NONE && random.oneIn(4)) {
            // No clock to spare, so that the last one counts too.
            return new ArbiterScenario(s.choices, Generators.lastBusyClock(s.arrivals), s.arrivals);
        }
        return Generators.arbiterScenario(s.choices, s.arrivals);
    }

    /** One side stays busy for longer than the other may wait, in a burst or in a steady stream. */
    private void contest() {
        int most = choices.arbitration() == Choices.Arbitration.VARIABLE ? choices.waitBound() : 2;
        boolean cpuBusy = random.coin();
        int gap = random.between(0, 1);
        random.repeat(1, 2, () -> {
            random.repeat(1, 3, () -> access(cpuBusy ? random.pickFrom(sources) : ArbiterScenario.CPU, 0));
            int first = arrivals.size();
            random.repeat(
                    most + 1,
                    2 * most + 4,
                    () -> access(
                            cpuBusy ? ArbiterScenario.CPU : random.pickFrom(sources),
                            arrivals.size() == first ? 0 : gap));
        });
    }

    private int anySource() {
        return random.coin() ? ArbiterScenario.CPU : random.pickFrom(sources);
    }

    private void access(int source, int gap) {
        clock += gap;
        boolean write = random.coin();
        arrivals.add(new Arrival(clock, source, write, random.pickFrom(addresses), write ? random.payload() : 0));
    }
}
