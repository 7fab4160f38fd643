package drisc.tck.assembler.names;

import drisc.tck.spi.Unit;

/** The kinds of unit, by the names that scenario files and the protocol give them. */
public enum UnitKind {
    ABSENT,
    MEMORY,
    COMMAND,
    QUEUE,
    DISK,
    DISK_MMU;

    public static UnitKind of(Unit unit) {
        if (unit instanceof Unit.Disk disk) {
            return disk.table().isPresent() ? DISK_MMU : DISK;
        }
        if (unit instanceof Unit.Queue) {
            return QUEUE;
        }
        if (unit instanceof Unit.Command) {
            return COMMAND;
        }
        return unit instanceof Unit.Memory ? MEMORY : ABSENT;
    }

    /** How many of the first words are special. */
    public int specialWords() {
        return switch (this) {
            case ABSENT, MEMORY -> 0;
            case COMMAND, DISK, DISK_MMU -> 1;
            case QUEUE -> 2;
        };
    }
}
