package drisc.tck.generators;

import static drisc.tck.rules.Rule.KEEPS_ORDER;
import static drisc.tck.rules.Rule.LOSES_NONE;
import static drisc.tck.rules.Rule.NEVER_IDLE;
import static drisc.tck.rules.Rule.ONE_AT_A_TIME;
import static drisc.tck.rules.Rule.READS_LAST_WRITE;
import static drisc.tck.rules.Rule.REPEATS_NONE;
import static drisc.tck.rules.Rule.SETTLES_CONFLICTS;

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
    private final Dice dice;
    private final Choices choices;
    private final List<Integer> sources = new ArrayList<>();
    private final List<Integer> addresses = new ArrayList<>();
    private final List<Arrival> arrivals = new ArrayList<>();
    private int clock = 1;

    private ArbiterScenarios(Dice dice, Choices choices) {
        this.dice = dice;
        this.choices = choices;
        Board board = new Board(dice, choices.geometry());
        dice.repeat(1, 3, () -> sources.add(board.unit()));
        long address = dice.coin() ? dice.between(0, 9) : board.farWord();
        addresses.add((int) address);
        addresses.add((int) (address & ~Long.highestOneBit(address)));
    }

    static Scenario aimed(Rule rule, Dice dice, Declaration declaration) {
        ArbiterScenarios s = new ArbiterScenarios(dice, declaration.choices());
        switch (rule) {
            case ONE_AT_A_TIME, LOSES_NONE -> dice.repeat(2, 6, () -> s.access(s.anySource(), dice.oneIn(4) ? 1 : 0));
            case REPEATS_NONE, NEVER_IDLE -> dice.repeat(2, 6, () -> s.access(s.anySource(), dice.between(0, 3)));
            case KEEPS_ORDER -> {
                int source = s.anySource();
                dice.repeat(2, 3, () -> s.access(source, 0));
                dice.repeat(0, 4, () -> s.access(dice.coin() ? source : s.anySource(), dice.between(0, 1)));
            }
            case READS_LAST_WRITE -> {
                s.arrivals.add(new Arrival(1, s.anySource(), true, s.addresses.get(0), dice.marker()));
                dice.repeat(1, 6, () -> s.access(s.anySource(), dice.between(0, 2)));
                s.arrivals.add(new Arrival(s.clock + s.arrivals.size(), s.anySource(), false, s.addresses.get(0), 0));
            }
            case SETTLES_CONFLICTS -> s.contest();
            default -> throw Generators.noGenerator(rule);
        }
        if (rule == LOSES_NONE && dice.oneIn(4)) {
            // No clock to spare, so that the last one counts too.
            return new ArbiterScenario(
                    s.choices,
                    s.arrivals.stream()
                            .mapToInt(Arrival::clock)
                            .reduce(0, (busyUntil, clock) -> Math.max(busyUntil + 1, clock)),
                    s.arrivals);
        }
        return Generators.arbiterScenario(s.choices, s.arrivals);
    }

    static Scenario longBursts(Dice dice, Declaration declaration) {
        ArbiterScenarios s = new ArbiterScenarios(dice, declaration.choices());
        int gapOneIn = dice.pick(2, 10, 1000);
        int favourite = s.anySource();
        dice.repeat(
                40,
                dice.pick(80, 400),
                () -> s.access(dice.oneIn(4) ? s.anySource() : favourite, dice.oneIn(gapOneIn) ? 1 : 0));
        return Generators.arbiterScenario(s.choices, s.arrivals);
    }

    /** One side stays busy for longer than the other may wait, in a burst or in a steady stream. */
    private void contest() {
        int most = choices.arbitration() == Choices.Arbitration.VARIABLE ? choices.waitBound() : 2;
        boolean cpuBusy = dice.coin();
        int gap = dice.between(0, 1);
        dice.repeat(1, 2, () -> {
            dice.repeat(1, 3, () -> access(cpuBusy ? dice.pickFrom(sources) : ArbiterScenario.CPU, 0));
            int first = arrivals.size();
            dice.repeat(
                    most + 1,
                    2 * most + 4,
                    () -> access(
                            cpuBusy ? ArbiterScenario.CPU : dice.pickFrom(sources),
                            arrivals.size() == first ? 0 : gap));
        });
    }

    private int anySource() {
        return dice.coin() ? ArbiterScenario.CPU : dice.pickFrom(sources);
    }

    private void access(int source, int gap) {
        clock += gap;
        boolean write = dice.coin();
        arrivals.add(new Arrival(clock, source, write, dice.pickFrom(addresses), write ? dice.payload() : 0));
    }
}
