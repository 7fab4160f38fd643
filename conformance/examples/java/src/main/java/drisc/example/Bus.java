package drisc.example;

import drisc.tck.spi.AccessKind;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Takes the processor's accesses to memory or, for a special word, to the unit that owns it. */
final class Bus {
    private final Layout layout;
    private final Memory memory;
    private final Recorder recorder;
    private final Map<Integer, Device> devices = new TreeMap<>();

    Bus(Layout layout, Memory memory, Recorder recorder) {
        this.layout = layout;
        this.memory = memory;
        this.recorder = recorder;
    }

    void attach(int unit, Device device) {
        devices.put(unit, device);
    }

    int fetch(int physical) {
        return memory.read(physical);
    }

    int load(int physical) {
        int offset = layout.offset(physical);
        Optional<Device> owner = specialWordOwner(physical);
        int value = owner.isPresent() ? owner.get().load(offset) : memory.read(physical);
        recorder.access(AccessKind.READ, layout.module(physical), offset, value);
        return value;
    }

    void store(int physical, int value) {
        int offset = layout.offset(physical);
        recorder.access(AccessKind.WRITE, layout.module(physical), offset, value);
        Optional<Device> owner = specialWordOwner(physical);
        if (owner.isPresent()) {
            owner.get().store(offset, value);
        } else {
            memory.write(physical, value);
        }
    }

    void beginStep(int step) {
        for (Device device : devices.values()) {
            device.beginStep(step);
        }
    }

    void acknowledge(int unit) {
        device(unit).ifPresent(Device::acknowledged);
    }

    Map<Integer, List<Integer>> deviceContents() {
        Map<Integer, List<Integer>> contents = new TreeMap<>();
        devices.forEach((unit, device) -> device.contents().ifPresent(words -> contents.put(unit, words)));
        return contents;
    }

    private Optional<Device> specialWordOwner(int physical) {
        return device(layout.module(physical)).filter(device -> device.isSpecial(layout.offset(physical)));
    }

    private Optional<Device> device(int unit) {
        return Optional.ofNullable(devices.get(unit));
    }
}
