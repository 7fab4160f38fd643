import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.MachineTrace.Status;
import drisc.tck.spi.MachineTrace.Step;
import drisc.tck.spi.Registers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The machine port: one run of one program, from reset. */
final class Machine {
    private final MachineScenario scenario;
    private final int[] registers;
    private int ic;
    private boolean ended;

    Machine(MachineScenario scenario) {
        this.scenario = scenario;
        registers = Registers.of(scenario.registers()).toArray();
        ic = scenario.start();
        // TODO: copy scenario.memory(), for LOAD and STORE.
    }

    MachineTrace run() {
        List<Step> steps = new ArrayList<>();
        while (!ended && steps.size() < scenario.steps()) {
            // TODO: raise the requests that are due (docs/spec.md, "One step").
            execute(fetch());
            // TODO: make the interrupt test.
            steps.add(new Step(ic, Registers.of(registers), List.of(), List.of(), List.of()));
        }
        return new MachineTrace(
                ended ? Status.END : Status.LIMIT, ic, Registers.of(registers), steps, Map.of(), Map.of());
    }

    /** IC is a logical address, and code arrives by physical address. */
    private Instruction fetch() {
        return scenario.code().get(scenario.choices().geometry().mainBase() + ic);
    }

    private void execute(Instruction instruction) {
        int next = ic + 1;
        switch (instruction.op()) {
            case ADD -> write(instruction.c(), registers[instruction.a()] + registers[instruction.b()]);
            case ADDI -> write(instruction.c(), registers[instruction.a()] + instruction.k());
            case NOP -> {}
            case END -> {
                ended = true;
                next = ic;
            }
            // TODO: the other instructions.
            default -> throw new UnsupportedOperationException(instruction.op() + " is not implemented");
        }
        ic = next;
    }

    private void write(int register, int value) {
        if (register != 0) {
            registers[register] = value;
        }
    }
}
