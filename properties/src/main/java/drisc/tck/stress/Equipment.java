package drisc.tck.stress;

import drisc.tck.generators.Genome;
import drisc.tck.generators.HardwareBuilder;
import drisc.tck.generators.SeededRandom;
import drisc.tck.rules.Features;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import drisc.tck.stress.Setting.Extra;
import drisc.tck.stress.Setting.Theme;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** Makes the disks, command units, queues and local memories that a {@link Setting} calls for. */
final class Equipment {
    private final Setting setting;
    private final SeededRandom random;
    private final HardwareBuilder hardware;
    private final Extra extra;
    private final int size;
    private final boolean small;

    Equipment(Setting setting, Extra extra) {
        this.setting = setting;
        this.random = setting.random;
        this.hardware = setting.hardware;
        this.extra = extra;
        this.size = setting.size;
        this.small = extra == Extra.SMALL_UNITS;
    }

    void install() {
        boolean anyRun = Features.suitAnyRun(setting.declaration);
        if (hasManyDisks()) {
            addManyDisks();
        } else {
            add(
                    Theme.DISKS,
                    extra == Extra.LIKE_DISKS
                            ? random.between(2, 3)
                            : size < 300 ? orACrowd(random.pick(1, 2, 2, 3)) : 1,
                    this::disk);
        }
        add(Theme.COMMANDS, orACrowd(random.between(1, 2)), this::commandUnit);
        boolean manyQueues = anyRun && extra == Extra.MANY_UNITS;
        add(
                Theme.QUEUES,
                manyQueues ? size : anyRun ? orACrowd(random.between(1, 2)) : 1,
                id -> queue(id, manyQueues || size > 500));
        add(
                Theme.MEMORY,
                setting.has(Feature.MMU) && (extra == Extra.LOCAL_MEMORY || random.oneIn(3)) ? 1 : 0,
                this::localMemory);
    }

    /** Small units sometimes outnumber the slots that a simulator keeps for them. */
    private int orACrowd(int count) {
        return small && random.oneIn(12) ? random.count(random.between(2, 3)) + 1 : count;
    }

    private boolean hasManyDisks() {
        return extra == Extra.MANY_UNITS && setting.theme == Theme.DISKS;
    }

    private void add(Theme needed, int count, IntFunction<Unit> make) {
        for (int left = setting.isAbout(needed) ? count : 0; left > 0 && hardware.hasFreeUnit(); left--) {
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
        List<Unit.Command> others = setting.units(Unit.Command.class);
        int most = (int) Math.min(small ? Setting.SHORT_BLOCK : 1024, hardware.geometry.moduleWords() - 1);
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
        boolean amongMany = hasManyDisks();
        List<Unit.Disk> others = setting.units(Unit.Disk.class);
        boolean longest = size >= 300 && size <= 1024;
        int block = longest ? size : block(others, amongMany);
        int blocks = extra == Extra.LONG_DEVICE && others.isEmpty()
                ? Math.min(size + 2, Genome.MOST_ITEMS / block)
                : block > 30 ? 2 : amongMany || random.oneIn(60) ? Genome.MOST_ITEMS / block : random.between(4, 6);
        boolean ownMmu = !setting.has(Feature.DISK)
                || (setting.has(Feature.DISK_MMU) && (random.coin() || (longest && random.coin())));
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
            return Math.min(1024, size + random.pick(0, 9, 16));
        }
        if (others.isEmpty() || small) {
            return size >= Setting.LONG_RUN && extra == Extra.NONE
                    ? Setting.SHORT_BLOCK
                    : random.between(1, Setting.SHORT_BLOCK);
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
