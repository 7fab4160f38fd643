package drisc.tck.stress;

import drisc.tck.generators.Genome;
import drisc.tck.generators.HardwareBuilder;
import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.rules.Features;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** What is settled before a stress program starts: what it is about, and its units. */
final class Setting {
    enum Theme {
        ARITHMETIC,
        MEMORY,
        INTERRUPTS,
        COMMANDS,
        QUEUES,
        DISKS
    }

    /** Units that a program has only if it asks for them. */
    enum Extra {
        NONE,

        /** Every unit makes requests. */
        EVERY_UNIT,

        /** The first disk has more blocks than the program's size, and a command unit twice as many words. */
        LONG_DEVICE,

        /** As many deep queues or disks as the program's size. The first disk has a block of one word, and the others have long ones, which could starve it. */
        MANY_UNITS,

        /** The first disk's transfers last for longer than a simulator may stay awake. */
        LONG_BLOCK,

        /** There are several disks, whose blocks are about as long as the program's size. */
        LIKE_DISKS,

        LOCAL_MEMORY,

        /** No block and no queue holds more than a short block's words. */
        SMALL_UNITS
    }

    record Wish(Theme theme, int size, Extra extra) {
        Wish(Theme theme, int size) {
            this(theme, size, Extra.NONE);
        }

        Wish with(Extra wanted) {
            return new Wish(theme, size, wanted);
        }
    }

    /** The most words in the first disk's block, unless the program is about long transfers. */
    static final int SHORT_BLOCK = 4;

    /** The size from which a program gets a disk only if it is about disks. */
    private static final int LONG_RUN = 256;

    final SeededRandom random;
    final Declaration declaration;
    final HardwareBuilder hardware;
    final Theme theme;

    /** How often the program does what it does. Some units are made to last that long. */
    final int size;

    final List<Integer> requesters = new ArrayList<>();

    /** A unit that only ever ends a wait, which puts a simulator whose disks are faster back in step with the reference. */
    final OptionalInt timer;

    private final Extra extra;
    private final boolean small;
    private final Set<Theme> themes = EnumSet.noneOf(Theme.class);

    Setting(SeededRandom random, Declaration declaration, Wish wish) {
        this.random = random;
        this.size = wish.size();
        this.extra = wish.extra();
        this.small = extra == Extra.SMALL_UNITS;
        this.declaration = declaration;
        this.hardware = new HardwareBuilder(random, declaration.choices().geometry());
        this.theme = allows(wish.theme())
                ? wish.theme()
                : random.pick(
                        Theme.ARITHMETIC, Theme.MEMORY, allows(Theme.INTERRUPTS) ? Theme.INTERRUPTS : Theme.MEMORY);
        themes.add(theme);
        for (Theme other : Theme.values()) {
            // A simulator may take fewer short cuts where there is a disk, which would waste a long program.
            boolean wasteful = other == Theme.DISKS && size >= LONG_RUN;
            if (allows(other)
                    && !wasteful
                    && random.oneIn(other == Theme.INTERRUPTS ? 3 : other == Theme.DISKS ? 6 : 12)) {
                themes.add(other);
            }
        }
        // Where a stray run might need what is not declared, only one unit asks, so that there is only one legal run.
        boolean anyRun = Features.suitAnyRun(declaration);
        if (has(Feature.INTERRUPTS) && (anyRun || !isAbout(Theme.QUEUES))) {
            int most = !anyRun ? 1 : theme == Theme.INTERRUPTS ? 4 : 2;
            random.repeat(Math.min(2, most), most, () -> {
                if (requesters.size() < hardware.geometry.ioModules() - 1 || requesters.isEmpty()) {
                    requesters.add(hardware.unit());
                }
            });
        }
        while (anyRun && theme == Theme.INTERRUPTS && extra == Extra.EVERY_UNIT && hardware.hasFreeUnit()) {
            requesters.add(hardware.unit());
        }
        if (extra == Extra.MANY_UNITS && theme == Theme.DISKS) {
            addManyDisks();
        } else {
            add(
                    Theme.DISKS,
                    extra == Extra.LIKE_DISKS ? random.between(2, 3) : size < 300 ? random.pick(1, 2, 2, 3) : 1,
                    this::disk);
        }
        add(Theme.COMMANDS, random.between(1, 2), this::commandUnit);
        boolean manyQueues = anyRun && extra == Extra.MANY_UNITS;
        add(
                Theme.QUEUES,
                manyQueues ? size : anyRun ? random.between(1, 2) : 1,
                id -> queue(id, manyQueues || size > 500));
        add(
                Theme.MEMORY,
                has(Feature.MMU) && (extra == Extra.LOCAL_MEMORY || random.oneIn(3)) ? 1 : 0,
                this::localMemory);
        this.timer =
                isAbout(Theme.DISKS) && hardware.hasFreeUnit() ? OptionalInt.of(hardware.unit()) : OptionalInt.empty();
    }

    private boolean allows(Theme wanted) {
        return switch (wanted) {
            case ARITHMETIC, MEMORY -> true;
            case INTERRUPTS -> has(Feature.INTERRUPTS);
            case COMMANDS -> has(Feature.COMMAND_UNIT);
            case QUEUES -> has(Feature.QUEUE_UNIT);
            case DISKS -> Features.suitAnyRun(declaration) && (has(Feature.DISK) || has(Feature.DISK_MMU));
        };
    }

    boolean isAbout(Theme wanted) {
        return themes.contains(wanted);
    }

    boolean has(Feature feature) {
        return declaration.features().contains(feature);
    }

    boolean has(Opcode op) {
        return Features.offers(declaration, op);
    }

    boolean linksThroughAPcb() {
        return declaration.choices().linkage() == Choices.Linkage.PCB;
    }

    /** The mask word in which just these units, by bit 2^i, are unmasked. */
    int mask(int units) {
        return Snippets.mask(declaration.choices(), units);
    }

    boolean hasPageFaults() {
        return has(Feature.EXCEPTIONS) && has(Feature.MMU);
    }

    /** One that the simulator has, if it has any. */
    Opcode oneOf(Opcode... options) {
        return oneOf(List.of(options));
    }

    Opcode oneOf(List<Opcode> options) {
        return Snippets.oneOffered(random, declaration, options);
    }

    <U extends Unit> List<U> units(Class<U> kind) {
        return hardware.units.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    Unit unit(int id) {
        return hardware.units.stream()
                .filter(unit -> unit.id() == id)
                .findFirst()
                .orElseGet(() -> new Unit.Memory(id, hardware.geometry.defaultCapacity()));
    }

    private void add(Theme needed, int count, IntFunction<Unit> make) {
        for (int left = isAbout(needed) ? count : 0; left > 0 && hardware.hasFreeUnit(); left--) {
            hardware.units.add(make.apply(hardware.unit()));
        }
    }

    /** The first mostly has the highest number, and else the lowest. */
    private void addManyDisks() {
        List<Integer> ids = new ArrayList<>();
        while (ids.size() < size && hardware.hasFreeUnit()) {
            ids.add(hardware.unit());
        }
        ids.sort(random.oneIn(4) ? Comparator.naturalOrder() : Comparator.reverseOrder());
        ids.forEach(id -> hardware.units.add(disk(id)));
    }

    private Unit commandUnit(int id) {
        List<Unit.Command> others = units(Unit.Command.class);
        int most = (int) Math.min(small ? SHORT_BLOCK : 1024, hardware.geometry.moduleWords() - 1);
        int bits = random.between(3, 7);
        int block = Math.min(
                most,
                extra == Extra.LONG_DEVICE
                        ? 2 * size
                        : random.oneIn(8)
                                ? 1024
                                : random.coin()
                                        ? random.pick(1 << bits, random.count(bits), random.between(5, 300))
                                        : random.between(1, 4));
        List<Integer> device =
                !others.isEmpty() && random.coin() ? others.get(0).device() : contents(block, random::payload);
        return new Unit.Command(id, random.oneIn(4) ? device.size() + 1 : hardware.capacity(device.size() + 1), device);
    }

    /** It often ends next to a page's end. */
    private Unit localMemory(int id) {
        long nearABorder = hardware.geometry.pageWords() * random.between(1, 2) + random.between(-2, 1);
        return new Unit.Memory(
                id,
                random.coin()
                        ? hardware.capacity((int) Math.min(size + 1, hardware.geometry.moduleWords()))
                        : (int) Math.min(hardware.geometry.moduleWords(), nearABorder));
    }

    private Unit queue(int id, boolean deep) {
        int depth = deep
                ? random.pick(1024, random.between(513, 1023), random.between(600, 1023))
                : random.pick(
                        random.between(1, 9),
                        random.between(1, 9),
                        random.between(10, 70),
                        1 << random.between(1, 10),
                        random.between(71, 1024));
        return new Unit.Queue(id, hardware.capacity(3), event(), small ? 1 + depth % 3 : depth, List.of());
    }

    private Unit disk(int id) {
        boolean amongMany = extra == Extra.MANY_UNITS && theme == Theme.DISKS;
        List<Unit.Disk> others = units(Unit.Disk.class);
        boolean longest = size >= 300 && size <= 1024;
        int block = longest ? size : block(others, amongMany);
        int blocks = extra == Extra.LONG_DEVICE && others.isEmpty()
                ? size + 2
                : block > 30 ? 2 : amongMany || random.oneIn(60) ? Genome.MOST_ITEMS / block : random.between(4, 6);
        boolean ownMmu = !has(Feature.DISK) || (has(Feature.DISK_MMU) && (random.coin() || (longest && random.coin())));
        return new Unit.Disk(
                id,
                hardware.capacity(3),
                event(),
                block,
                ownMmu ? OptionalInt.of(table(others)) : OptionalInt.empty(),
                !others.isEmpty() && others.get(0).device().size() >= 2 * block && random.coin()
                        ? others.get(0).device()
                        : contents(
                                longest || (amongMany && block > 1) ? block : block * blocks,
                                this::harmlessInstruction));
    }

    /** The first disk's is short. Beside a long run it is as long as that allows, so that it is still moving when the run starts. */
    private int block(List<Unit.Disk> others, boolean amongMany) {
        if (amongMany) {
            return others.isEmpty() ? 1 : 110 + others.size();
        }
        if (extra == Extra.LONG_BLOCK) {
            return 140;
        }
        if (extra == Extra.LIKE_DISKS) {
            return size + random.pick(0, 9, 16);
        }
        if (others.isEmpty() || small) {
            return size >= LONG_RUN && extra == Extra.NONE ? SHORT_BLOCK : random.between(1, SHORT_BLOCK);
        }
        if (others.size() == 1 && size > 9 && size < 150 && random.coin()) {
            return size + 10;
        }
        return random.oneIn(4) ? others.get(others.size() - 1).block() : random.count(random.pick(1, 3, 4, 4, 5, 6, 7));
    }

    /** Often a disk's table differs from the last one's in a single bit. */
    private int table(List<Unit.Disk> others) {
        return others.isEmpty() || random.coin()
                ? random.pick(0, 0, hardware.anyTable())
                : others.get(others.size() - 1).table().orElse(0) ^ (1 << random.between(0, 31));
    }

    private int event() {
        return random.coin() ? 1 : random.payload();
    }

    /** As a disk's word may land on code. */
    private int harmlessInstruction() {
        return random.oneIn(4)
                ? random.pick(0, random.payload(), random.payload())
                : Instruction.of(Opcode.ADDI, random.between(0, 63), random.between(-2048, 2047), 62)
                        .word();
    }

    /** Some devices are blank for a stretch. */
    private List<Integer> contents(int length, IntSupplier word) {
        int blankFrom = random.oneIn(3) ? random.pick(0, length / 2) : length;
        int blankTo = blankFrom + (length + 1) / 2;
        return IntStream.range(0, length)
                .map(i -> i >= blankFrom && i < blankTo ? 0 : word.getAsInt())
                .boxed()
                .toList();
    }
}
