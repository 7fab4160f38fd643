package drisc.example;

import drisc.tck.spi.AccessKind;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Moves a block between the disk and M, and then interrupts. Timing is free: this one moves a word in each step. */
final class Disk implements Device {
    private static final int DISK_ADDRESS = 1;
    private static final int MEMORY_ADDRESS = 2;

    private enum State {
        IDLE,
        WORKING,
        AWAITING_ACK
    }

    private final Unit.Disk unit;
    private final LocalMemory local;
    private final RequestLines lines;
    private final DmaChannel channel;
    private final List<Integer> surface;

    private State state = State.IDLE;
    private boolean toDisk;
    private boolean refused;
    private int diskAddress;
    /** Where each word of the block is in M. */
    private List<Integer> addresses = List.of();

    private int moved;

    Disk(Unit.Disk unit, LocalMemory local, RequestLines lines, DmaChannel channel) {
        this.unit = unit;
        this.local = local;
        this.lines = lines;
        this.channel = channel;
        this.surface = new ArrayList<>(unit.device());
    }

    @Override
    public boolean isSpecial(int offset) {
        return offset == 0;
    }

    @Override
    public int load(int offset) {
        return 0;
    }

    @Override
    public void store(int offset, int command) {
        if (state == State.IDLE) {
            start(command);
        }
    }

    @Override
    public void beginStep(int step) {
        if (state == State.WORKING) {
            work();
        }
    }

    @Override
    public void acknowledged() {
        state = State.IDLE;
    }

    @Override
    public Optional<List<Integer>> contents() {
        return Optional.of(surface);
    }

    private void start(int command) {
        toDisk = (command & 1) != 0;
        diskAddress = local.read(DISK_ADDRESS);
        AccessKind kind = toDisk ? AccessKind.READ : AccessKind.WRITE;
        addresses = channel.locate(local.read(MEMORY_ADDRESS), kind);
        boolean onDisk = diskAddress >= 0 && diskAddress <= surface.size() - unit.block();
        refused = !onDisk || addresses.size() < unit.block();
        moved = 0;
        state = State.WORKING;
    }

    private void work() {
        if (hasWordsToMove()) {
            moveWord();
        }
        if (!hasWordsToMove()) {
            report();
        }
    }

    private boolean hasWordsToMove() {
        return !refused && moved < addresses.size();
    }

    private void moveWord() {
        int physical = addresses.get(moved);
        int place = diskAddress + moved;
        if (toDisk) {
            surface.set(place, channel.read(physical));
        } else {
            channel.write(physical, surface.get(place));
        }
        moved++;
    }

    private void report() {
        lines.raise(unit.id(), new Message(unit.event(), refused ? 1 : 0));
        state = State.AWAITING_ACK;
    }
}
