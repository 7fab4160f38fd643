package drisc.tck.generators;

import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;

/** What a stress program does with its disks. */
final class StressTransfers {
    private final ProgramBuilder s;
    private final SeededRandom random;
    private final StressWorld world;

    /** By unit, the address on the disk of its last transfer. */
    private final int[] diskPlaces = new int[32];

    StressTransfers(ProgramBuilder s, StressWorld world) {
        this.s = s;
        this.random = s.random;
        this.world = world;
    }

    /** Starts some disks, does something else meanwhile, and waits for each. */
    void startAndAwait(Runnable meanwhile) {
        List<Unit.Disk> started = start();
        meanwhile.run();
        while (!started.isEmpty()) {
            Unit.Disk disk = started.remove(random.between(0, started.size() - 1));
            world.set(world.scratch, disk.id());
            s.op(Opcode.WAITINT, world.scratch, 0, world.variable(), world.variable());
            s.spend(disk.block());
        }
    }

    List<Unit.Disk> start() {
        List<Unit.Disk> started = new ArrayList<>(random.oneIn(3) ? world.disks : List.of(random.recent(world.disks)));
        started.forEach(this::parameters);
        started.forEach(disk -> s.op(Opcode.STOREI, world.baseOf(disk), 0, random.oneIn(3) ? world.variable() : 0));
        return started;
    }

    /** Mostly the next block, or one that overlaps an earlier one; now and then a transfer that must be refused. */
    private void parameters(Unit.Disk disk) {
        int places = disk.device().size() - disk.block() + 1;
        int before = diskPlaces[disk.id()];
        int place = random.pick(
                        before,
                        before,
                        before + disk.block(),
                        before + disk.block(),
                        before + 1,
                        random.between(0, places))
                % places;
        diskPlaces[disk.id()] = place;
        if (place != before || random.coin()) {
            world.set(world.scratch, random.oneIn(12) ? places : place);
            s.op(Opcode.STOREI, world.baseOf(disk), 1, world.scratch);
        }
        if (random.coin()) {
            int logical = random.oneIn(8)
                    ? (int) s.hardware.geometry.mainWords() - 1
                    : StressWorld.DATA + random.between(0, 7);
            world.set(
                    world.scratch,
                    disk.table().isPresent() ? logical : s.hardware.main(Integer.toUnsignedLong(logical)));
            s.op(Opcode.STOREI, world.baseOf(disk), 2, world.scratch);
        }
    }

    /** A command to a disk that is likely to be busy. */
    void pester(Unit.Disk disk) {
        s.op(Opcode.STOREI, world.baseOf(disk), 0, world.variable());
    }
}
