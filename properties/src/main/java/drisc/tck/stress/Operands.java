package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;

/** The few registers and addresses that a stress program uses over and over, and values for them. */
final class Operands {
    /** Plain words that R0 and a displacement reach. A long block that ends there stays clear of the routines. */
    static final int DATA = 300;

    final List<Integer> variables = new ArrayList<>();
    final List<Integer> pointers = new ArrayList<>();

    /** The logical addresses that pointers mostly hold. */
    final List<Integer> places = new ArrayList<>();

    /** The turns that a loop has left. */
    final int counter;

    final int link;

    /** The number of a unit that makes requests. */
    final int unit;

    private final LiveProgram live;
    private final Setting setting;
    private final SeededRandom random;
    private final int largeOneIn;
    private final int newPlaceOneIn;

    Operands(LiveProgram live, List<Integer> wordsOfUnits) {
        this.live = live;
        this.setting = live.setting;
        this.random = setting.random;
        this.largeOneIn = random.pick(2, 4, 12);
        this.newPlaceOneIn = wordsOfUnits.isEmpty() ? random.pick(2, 6, 30) : 30;
        this.counter = live.given(0);
        this.link = live.given(0);
        this.unit = live.given(setting.requesters.stream().findFirst().orElse(0));
        random.repeat(2, 4, () -> variables.add(live.given(random.word())));
        if (random.oneIn(setting.theme == Setting.Theme.INTERRUPTS ? 2 : 8)) {
            variables.add(random.pick(61, 62, 63, 63));
        }
        places.addAll(wordsOfUnits);
        if (setting.hardware.units.isEmpty() && setting.linksThroughAPcb() && random.coin()) {
            places.add(Routines.FIRST_PCB + random.between(1, 3));
        }
        places.add(
                random.oneIn(3) || !wordsOfUnits.isEmpty()
                        ? DATA + random.between(0, 70)
                        : live.pages.border() + random.between(0, 70));
        random.repeat(0, wordsOfUnits.isEmpty() ? 3 : 0, () -> places.add(newPlace()));
        random.repeat(1, 3, () -> pointers.add(live.given(place())));
        int blankOneIn = random.pick(12, 12, 12, 1);
        live.firstValue = register -> random.oneIn(blankOneIn) && !pointers.contains(register) ? 0 : valueFor(register);
    }

    int variable() {
        return random.pickFrom(variables);
    }

    int pointer() {
        return random.pickFrom(pointers);
    }

    int valueFor(int register) {
        return pointers.contains(register) ? place() : value();
    }

    /** Often so large that a sum overflows, and now and then akin to what a register holds. */
    int value() {
        if (random.oneIn(largeOneIn)) {
            return Values.large(random);
        }
        int other = live.machine.register(variable());
        return random.oneIn(4)
                ? random.pick(other, -other, other * random.between(2, 9), random.between(2, 120))
                : random.word();
    }

    int place() {
        if (random.oneIn(newPlaceOneIn)) {
            places.add(newPlace());
        }
        return random.recent(places);
    }

    private int newPlace() {
        int earlier = random.recent(places);
        boolean mmu = setting.has(Feature.MMU);
        List<Unit.Memory> memories = setting.units(Unit.Memory.class);
        return switch (random.between(0, !mmu ? 3 : memories.isEmpty() ? 6 : 9)) {
            case 0 -> earlier + random.pick(1, -1, 2, 8, 16);
            case 1 -> earlier ^ (1 << (mmu ? random.between(4, 31) : random.between(13, 15)));
            case 2 -> live.pages.border() - random.pick(0, 1, 1, 2, random.between(0, 40));
            case 3 -> live.pages.border() + random.between(0, 40);
            case 4, 5 -> live.pages.alias(earlier, 4);
            case 6 -> live.pages.map(setting.hardware.main(setting.hardware.farWord()));
            default ->
                live.pages.map(setting.hardware.local(
                        memories.get(0).id(), Math.max(0, memories.get(0).capacity() - random.between(1, 4))));
        };
    }
}
