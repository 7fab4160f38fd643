package drisc.tck.stress;

import drisc.tck.generators.Arithmetic;
import drisc.tck.generators.SeededRandom;
import drisc.tck.machine.DiskUnit;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** What a stress program does with its disks. */
final class Transfers {
    private static final int LONGEST_RACE = 24;

    private final LiveProgram live;
    private final Setting setting;
    private final SeededRandom random;
    private final Assignments assignments;
    private final Operands operands;
    private final Devices devices;
    private final List<Unit.Disk> disks;
    /** By unit, where its run of consecutive blocks has come to. */
    private final int[] cursors = new int[32];

    private final boolean mostlyWrites;
    private int sinceInStep;
    private Optional<Unit.Disk> latest = Optional.empty();

    Transfers(LiveProgram live, Assignments assignments, Operands operands, Devices devices) {
        this.live = live;
        this.setting = live.setting;
        this.random = setting.random;
        this.assignments = assignments;
        this.operands = operands;
        this.devices = devices;
        this.mostlyWrites = random.oneIn(4);
        this.disks = setting.units(Unit.Disk.class);
        disks.forEach(disk -> disk.table().stream().filter(table -> table != 0).forEach(live.pages.tables::add));
    }

    boolean any() {
        return !disks.isEmpty();
    }

    /** For some programs, spare steps in which a stalled transfer would become overdue. A simulator that keeps up does not use them. */
    OptionalInt patience() {
        int longest = disks.stream().mapToInt(Unit.Disk::block).max().orElse(0);
        return disks.size() > 3 || longest <= Setting.SHORT_BLOCK || (longest < 40 && random.oneIn(6))
                ? OptionalInt.of(Arithmetic.transferBound(longest))
                : OptionalInt.empty();
    }

    List<Runnable> actions() {
        if (!any()) {
            return List.of();
        }
        Runnable whole = () -> {
            Unit.Disk disk = random.coin() ? disks.get(0) : random.pickFrom(disks);
            await(disk);
            if (parameter(disk, 2) != 0 && random.oneIn(6)) {
                // With whatever addresses it was last given.
                command(disk, random.coin());
            } else {
                start(disk);
            }
            if (random.coin()) {
                await(disk);
            }
        };
        return List.of(
                whole,
                whole,
                random.pick(whole, this::writeBetweenReads, this::amongBuffers),
                random.pick(this::race, this::race, () -> start(random.recent(disks)), this::startAll));
    }

    /** Mostly of the next block; else of one that overlaps the next or the last, in either direction. The disk may be busy. */
    private void start(Unit.Disk disk) {
        if (random.oneIn(3) || parameter(disk, 2) == 0) {
            aim(
                    disk,
                    random.oneIn(12)
                            ? (int) setting.hardware.geometry.mainWords() - 1
                            : operands.place() - (int) random.edgy(0, disk.block() - 1));
        }
        int before = parameter(disk, 1);
        int places = disk.device().size() - disk.block() + 1;
        boolean inOrder = !random.oneIn(3);
        int place =
                cursors[disk.id()] + (inOrder ? 0 : random.pick(0, -1, -disk.block(), 1 - disk.block(), places - 1));
        if (inOrder) {
            cursors[disk.id()] = place + disk.block() < places ? place + disk.block() : 0;
        }
        if (place != before || random.coin()) {
            int right = Math.floorMod(place, places);
            assignments.store(
                    devices.address(disk, 1),
                    random.oneIn(8) ? (random.oneIn(3) ? places : Values.mistakable(random, right)) : right);
        }
        command(disk, inOrder ? mostlyWrites : random.oneIn(4) == mostlyWrites);
    }

    /** One to three blocks are read. A write then overlaps the last of them or the next, from either side, and that block is read. */
    private void writeBetweenReads() {
        Unit.Disk disk = disks.get(0);
        int block = disk.block();
        int last = disk.device().size() - block;
        int logical = operands.place();
        int place = Math.min(last, random.between(0, 2) + block * random.between(0, 1));
        move(disk, place, logical, false);
        int more = Math.min(random.pick(0, 0, 1, 2), (last - place) / block - 1);
        for (int nth = 1; nth <= more; nth++) {
            move(disk, place + nth * block, logical, false);
        }
        place += more > 0 ? (more + 1) * block : 0;
        int overlapping = place + (int) random.edgy(1 - block, block - 1);
        move(disk, Math.max(0, Math.min(last, overlapping)), logical + block, true);
        move(disk, place, logical, false);
    }

    /** Among a few buffers that straddle two pages, so that a command comes again after a refusal, or after a store to its buffer. */
    private void amongBuffers() {
        Unit.Disk disk = disks.stream()
                .filter(each -> each.block() > 1 && each.block() < 24)
                .findFirst()
                .orElse(disks.get(0));
        boolean writesTheDisk = random.oneIn(3);
        int usual = live.pages.border() - random.between(1, disk.block());
        move(disk, 0, usual, writesTheDisk);
        random.repeat(1, 3, () -> {
            if (random.oneIn(3)) {
                assignments.store(usual + random.between(0, disk.block() - 1), random.marker());
            } else {
                int border = live.pages.border();
                if (!random.oneIn(3)) {
                    live.pages.deny(disk.table().orElse(live.machine.table()), border, !writesTheDisk);
                }
                move(disk, 0, border - random.between(0, disk.block() - 1), writesTheDisk);
            }
            move(disk, 0, usual, writesTheDisk);
        });
    }

    /** Those that can outlast a short transfer, but for one. */
    void startTheLongOnes() {
        int spared = random.coin() ? random.pickFrom(disks).id() : disks.get(0).id();
        disks.stream()
                .filter(disk -> disk.id() != spared && disk.block() > 4 * Setting.SHORT_BLOCK)
                .forEach(disk -> start(disk, 0, live.pages.stretch(disk.block()), random.coin()));
    }

    void startAll() {
        disks.forEach(this::await);
        disks.stream().filter(disk -> parameter(disk, 2) == 0).forEach(disk -> aim(disk, operands.place()));
        IntStream.range(0, disks.size()).forEach(i -> command(disks.get(disks.size() - 1 - i), random.coin()));
    }

    private int parameter(Unit.Disk disk, int offset) {
        return live.machine.bus().memory().read(setting.hardware.local(disk.id(), offset));
    }

    void fillBlock(Unit.Disk disk, int logical) {
        int table = disk.table().orElse(live.machine.table());
        IntStream.range(0, disk.block())
                .forEach(i -> live.words
                        .at(table, logical + i)
                        .ifPresent(physical -> live.words.fill(physical, random::marker)));
    }

    /** Sets the address in M, and gives the block's words first values. */
    void aim(Unit.Disk disk, int logical) {
        fillBlock(disk, logical);
        int last = disk.block() - 1;
        assignments.store(
                devices.address(disk, 2),
                disk.table().isPresent()
                        ? logical
                        : live.words.at(logical + last).orElse(logical + last) - last);
    }

    private void command(Unit.Disk disk, boolean writesTheDisk) {
        if (random.oneIn(12) && disk.capacity() > 3) {
            assignments.store(devices.address(disk, devices.farFrom(disk, random.between(0, 2))), random.between(1, 3));
        }
        sinceInStep++;
        latest = Optional.of(disk);
        assignments.store(
                devices.address(disk, 0), (random.oneIn(4) ? random.word() & ~1 : 0) | (writesTheDisk ? 1 : 0));
    }

    /** Starts a transfer whose last word is the one at that address, and gives the steps that it may take on the reference. */
    int startOver(int logical, boolean writesTheDisk, int mostWords) {
        List<Unit.Disk> idle =
                disks.stream().filter(each -> !live.isBusy(each.id())).toList();
        Unit.Disk any = random.recent(idle.isEmpty() ? disks : idle);
        Unit.Disk disk = any.block() > mostWords ? disks.get(0) : any;
        start(disk, random.between(0, disk.device().size() - disk.block()), logical - disk.block() + 1, writesTheDisk);
        return disk.block() + 1;
    }

    /** Like {@link #startOver}, but only that word changes, and to that value. The block first goes to the disk. */
    int deliver(int logical, int value) {
        Unit.Disk disk = disks.get(0);
        if (disk.block() > Setting.SHORT_BLOCK) {
            return startOver(logical, false, Setting.SHORT_BLOCK);
        }
        int last = live.spare(disk.block() + 2) - 1;
        for (int back = 0; back < disk.block(); back++) {
            OptionalInt old = live.words.at(logical - back);
            int word = back == 0 || old.isEmpty()
                    ? value
                    : live.machine.bus().memory().read(old.getAsInt());
            live.words.fill(setting.hardware.main(last - back), () -> word);
        }
        live.moveToOpenGround();
        move(disk, 0, last - disk.block() + 1, true);
        start(disk, 0, logical - disk.block() + 1, false);
        return disk.block() + 1;
    }

    void move(Unit.Disk disk, int place, int logical, boolean writesTheDisk) {
        start(disk, place, logical, writesTheDisk);
        await(disk);
    }

    private void start(Unit.Disk disk, int place, int logical, boolean writesTheDisk) {
        await(disk);
        aim(disk, logical);
        assignments.store(devices.address(disk, 1), place);
        command(disk, writesTheDisk);
    }

    /** In each step of a transfer, the program uses a word that is about to move or has just moved. */
    private void race() {
        int last = random.coin() ? operands.place() : blankPlace();
        int pointer = operands.pointer();
        assignments.set(pointer, random.oneIn(4) ? live.pages.alias(last, 1) : last);
        if (random.coin()) {
            live.run(Opcode.LOADI, pointer, 0, operands.variable());
        }
        int block = startOver(last, random.coin(), LONGEST_RACE) - 1;
        int ahead = random.between(-1, 2);
        int alike = random.between(1, 2);
        live.run(
                IntStream.rangeClosed(0, block)
                        .mapToObj(step -> Instruction.of(
                                random.coin() ? Opcode.STOREI : Opcode.LOADI,
                                pointer,
                                step / alike * alike + ahead - block + 1,
                                operands.variable()))
                        .toList(),
                4 * block);
    }

    void racesOrBuffers() {
        if (any()) {
            random.repeat(4, 6, random.pick(this::race, this::race, this::amongBuffers));
        }
    }

    /** The last word of a block in a part of M that nothing has written, often just past a round address. */
    private int blankPlace() {
        int last = live.pages.stretch(512) + 256 + random.pick(0, 1, 2, LONGEST_RACE);
        live.words.settle(last - LONGEST_RACE, LONGEST_RACE + 4);
        return last;
    }

    /** Those of the transfer that was started last. */
    int wordsLeft() {
        return latest.map(disk -> live.machine.bus().unit(disk.id()) instanceof DiskUnit unit ? unit.wordsLeft() : 0)
                .orElse(0);
    }

    void awaitTheLast() {
        latest.ifPresent(this::await);
    }

    void awaitAll() {
        disks.forEach(this::await);
    }

    private void await(Unit.Disk disk) {
        int unit = live.isBusy(disk.id()) ? assignments.holding(disk.id()) : 0;
        if (live.isBusy(disk.id())) {
            live.run(
                    List.of(Instruction.of(Opcode.WAITINT, unit, 0, operands.variable(), operands.variable())),
                    disk.block());
        }
    }

    /** After it, a simulator whose transfers are about as fast as the reference's is at the same step. */
    void getInStep() {
        if (sinceInStep > 0 && setting.timer.isPresent()) {
            int unit = assignments.holding(setting.timer.getAsInt());
            live.request(setting.timer.getAsInt(), sinceInStep, 0, 0, 0);
            live.run(List.of(Instruction.of(Opcode.WAITINT, unit, 0, 0, 0)), sinceInStep);
        }
        sinceInStep = 0;
    }
}
