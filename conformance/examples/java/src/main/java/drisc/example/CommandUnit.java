package drisc.example;

import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Copies one block between its device and its local memory, when word 0 is stored to. */
final class CommandUnit implements Device {
    private final LocalMemory local;
    private final List<Integer> block;

    CommandUnit(Unit.Command unit, LocalMemory local) {
        this.local = local;
        this.block = new ArrayList<>(unit.device());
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
        boolean toDevice = (command & 1) != 0;
        for (int i = 0; i < block.size(); i++) {
            if (toDevice) {
                block.set(i, local.read(i + 1));
            } else {
                local.write(i + 1, block.get(i));
            }
        }
    }

    @Override
    public Optional<List<Integer>> contents() {
        return Optional.of(block);
    }
}
