package drisc.example;

import drisc.tck.spi.AccessKind;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;

/** One disk's way to M, which does not pass through the processor. */
final class DmaChannel {
    private final Unit.Disk disk;
    private final Layout layout;
    private final Mmu mmu;
    private final Memory memory;
    private final Recorder recorder;

    DmaChannel(Unit.Disk disk, Layout layout, Mmu mmu, Memory memory, Recorder recorder) {
        this.disk = disk;
        this.layout = layout;
        this.mmu = mmu;
        this.memory = memory;
        this.recorder = recorder;
    }

    /** The physical addresses of the block at {@code base}, cut short at the first word that does not lead to M. */
    List<Integer> locate(int base, AccessKind kind) {
        List<Integer> addresses = new ArrayList<>();
        try {
            for (int i = 0; i < disk.block(); i++) {
                int physical = toPhysical(base + i, kind);
                if (!layout.isMain(physical)) {
                    break;
                }
                addresses.add(physical);
            }
            return addresses;
        } catch (Trap trap) {
            // A unit has no exceptions: the short list makes the disk refuse.
            return addresses;
        }
    }

    int read(int physical) {
        int value = memory.read(physical);
        recorder.dma(disk.id(), physical, value);
        return value;
    }

    void write(int physical, int value) {
        memory.write(physical, value);
        recorder.dma(disk.id(), physical, value);
    }

    private int toPhysical(int address, AccessKind kind) throws Trap {
        return disk.table().isPresent() ? mmu.translate(disk.table().getAsInt(), address, kind) : address;
    }
}
