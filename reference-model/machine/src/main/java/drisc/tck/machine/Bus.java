package drisc.tck.machine;

import static java.util.Objects.requireNonNull;

import drisc.tck.spi.Cause;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Request;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** All that lies beyond the processor: M, the units, and their request lines. */
public final class Bus {
    private final Mmu mmu;
    private final Memory memory = new Memory();
    private final Memory code;
    private final Listener listener;
    private final Map<Integer, IoUnit> units = new HashMap<>();
    private final List<DiskUnit> disks = new ArrayList<>();
    private final IoUnit[] unitsInOrder;

    Bus(MachineScenario scenario, Listener listener, boolean codeApart) {
        this.mmu = new Mmu(scenario.choices().geometry(), scenario.pages(), scenario.units());
        this.listener = listener;
        this.code = codeApart ? new Memory() : memory;
        scenario.memory().forEach(memory::load);
        scenario.code().forEach((address, instruction) -> code.load(address, instruction.word()));
        scenario.units().forEach(unit -> units.put(unit.id(), build(unit)));
        for (Request request : scenario.requests()) {
            units.computeIfAbsent(request.unit(), id -> new IoUnit(id, mmu, memory))
                    .plan(request);
        }
        this.unitsInOrder = new TreeMap<>(units).values().toArray(IoUnit[]::new);
    }

    private IoUnit build(Unit unit) {
        if (unit instanceof Unit.Command command) {
            return new CommandUnit(command, mmu, memory);
        }
        if (unit instanceof Unit.Queue queue) {
            return new QueueUnit(queue, mmu, memory);
        }
        if (unit instanceof Unit.Disk configuration) {
            DiskUnit disk = new DiskUnit(configuration, mmu, memory, listener);
            disks.add(disk);
            return disk;
        }
        return new IoUnit(unit.id(), mmu, memory);
    }

    int fetch(int physical) {
        return code.read(physical);
    }

    int read(int physical) {
        IoUnit unit = unit(mmu.module(physical));
        return unit == null ? memory.read(physical) : unit.read(mmu.offset(physical));
    }

    void write(int physical, int value) {
        IoUnit unit = unit(mmu.module(physical));
        if (unit == null) {
            memory.write(physical, value);
        } else {
            unit.write(mmu.offset(physical), value);
        }
    }

    void raiseRequests(int step) {
        for (IoUnit unit : unitsInOrder) {
            unit.beginStep(step);
        }
    }

    /** Bit 2^i is set while unit i has a request raised. */
    public int lines() {
        int lines = 0;
        for (IoUnit unit : unitsInOrder) {
            lines |= unit.line();
        }
        return lines;
    }

    /** Acknowledges the unit on that line, and takes its message. */
    Request receiveMessage(int line) throws Trap {
        Request message =
                requireNonNull(unit(Integer.numberOfTrailingZeros(line))).acknowledge();
        listener.acknowledged(message);
        if (message.failingWord() != 0) {
            throw new Trap(Cause.TRANSFER_FAILED);
        }
        return message;
    }

    /** The unit in a module; null for M, and for a plain memory that the scenario never mentions. */
    public @Nullable IoUnit unit(int module) {
        return units.get(module);
    }

    public List<DiskUnit> disks() {
        return disks;
    }

    /** What each command unit's device and each disk holds. */
    public Map<Integer, List<Integer>> devices() {
        Map<Integer, List<Integer>> devices = new TreeMap<>();
        units.forEach((id, unit) -> unit.device().ifPresent(words -> devices.put(id, words)));
        return devices;
    }

    public Memory memory() {
        return memory;
    }

    public Mmu mmu() {
        return mmu;
    }

    void exchange(StateWords state) {
        memory.exchange(state);
        for (IoUnit unit : unitsInOrder) {
            unit.exchange(state);
        }
    }
}
