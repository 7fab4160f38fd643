package drisc.example;

import drisc.tck.spi.AccessKind;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Registers;
import java.util.ArrayList;
import java.util.List;

/** Collects what happens in each step, for the trace. */
final class Recorder {
    private final List<MachineTrace.Step> steps = new ArrayList<>();
    private final List<MachineTrace.Access> accesses = new ArrayList<>();
    private final List<Integer> acks = new ArrayList<>();
    private final List<MachineTrace.DmaWord> dma = new ArrayList<>();

    void access(AccessKind kind, int module, int offset, int value) {
        accesses.add(new MachineTrace.Access(kind, module, offset, value));
    }

    void ack(int unit) {
        acks.add(unit);
    }

    /** These disks move words only before the instruction. */
    void dma(int unit, int physical, int value) {
        dma.add(new MachineTrace.DmaWord(unit, physical, value, false));
    }

    void endStep(int ic, Registers registers) {
        steps.add(new MachineTrace.Step(ic, registers, accesses, acks, dma));
        accesses.clear();
        acks.clear();
        dma.clear();
    }

    List<MachineTrace.Step> steps() {
        return steps;
    }
}
