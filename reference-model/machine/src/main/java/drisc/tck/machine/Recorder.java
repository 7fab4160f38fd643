package drisc.tck.machine;

import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.MachineTrace.Access;
import drisc.tck.spi.MachineTrace.DmaWord;
import drisc.tck.spi.MachineTrace.Status;
import drisc.tck.spi.MachineTrace.Step;
import drisc.tck.spi.Request;
import java.util.ArrayList;
import java.util.List;

/** Writes a run of the machine down as a trace. */
public final class Recorder implements Listener {
    private final List<Access> accesses = new ArrayList<>();
    private final List<Integer> acks = new ArrayList<>();
    private final List<DmaWord> dma = new ArrayList<>();

    public static MachineTrace trace(MachineScenario scenario, Schedule schedule) {
        Recorder recorder = new Recorder();
        Machine machine = new Machine(scenario, schedule, recorder);
        List<Step> steps = new ArrayList<>();
        machine.run(scenario.steps(), () -> steps.add(recorder.endStep(machine)));
        Status status = machine.ended() ? Status.END : Status.LIMIT;
        Bus bus = machine.bus();
        return new MachineTrace(
                status, machine.ic(), machine.registers(), steps, bus.memory().written(), bus.devices());
    }

    /** The step that the machine has just run. */
    public Step endStep(Machine machine) {
        Step step = new Step(machine.ic(), machine.registers(), accesses, acks, dma);
        accesses.clear();
        acks.clear();
        dma.clear();
        return step;
    }

    @Override
    public void accessed(int logical, Access access) {
        accesses.add(access);
    }

    @Override
    public void acknowledged(Request request) {
        acks.add(request.unit());
    }

    @Override
    public void moved(DmaWord word) {
        dma.add(word);
    }
}
