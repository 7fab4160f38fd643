package drisc.example;

import drisc.tck.spi.Choices;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;

/** The machine port: wires the parts together and runs the four parts of each step. */
final class Machine {
    private final MachineScenario scenario;
    private final Recorder recorder = new Recorder();
    private final RequestLines lines = new RequestLines();
    private final RequestSchedule schedule;
    private final Cpu cpu;
    private final Memory memory;
    private final Bus bus;
    private final Interrupts interrupts;
    private final Interpreter interpreter;

    Machine(MachineScenario scenario) {
        this.scenario = scenario;
        Layout layout = new Layout(scenario.choices().geometry());
        Mmu mmu = new Mmu(layout, scenario.pages(), scenario.units());
        schedule = new RequestSchedule(scenario.requests(), lines);
        cpu = new Cpu(scenario);
        memory = new Memory(scenario);
        bus = new Bus(layout, memory, recorder);
        for (Unit unit : scenario.units()) {
            LocalMemory local = new LocalMemory(memory, layout.address(unit.id(), 0));
            if (unit instanceof Unit.Command command) {
                bus.attach(unit.id(), new CommandUnit(command, local));
            } else if (unit instanceof Unit.Queue queue) {
                bus.attach(unit.id(), new QueueUnit(queue, lines));
            } else if (unit instanceof Unit.Disk disk) {
                bus.attach(
                        unit.id(), new Disk(disk, local, lines, new DmaChannel(disk, layout, mmu, memory, recorder)));
            }
        }
        Linkage linkage =
                switch (scenario.choices().linkage()) {
                    case REGISTERS -> new RegisterLinkage(cpu);
                    case PCB -> new PcbLinkage(cpu, mmu, memory);
                };
        interrupts = new Interrupts(scenario.choices(), cpu, lines, linkage, bus, recorder);
        interpreter = new Interpreter(cpu, mmu, bus, interrupts);
    }

    MachineTrace run() {
        boolean ended = false;
        for (int step = 1; step <= scenario.steps() && !ended; step++) {
            schedule.raiseDue(step);
            bus.beginStep(step);
            ended = runInstruction() == Outcome.ENDED;
            recorder.endStep(cpu.ic, cpu.snapshot());
        }
        MachineTrace.Status status = ended ? MachineTrace.Status.END : MachineTrace.Status.LIMIT;
        return new MachineTrace(
                status, cpu.ic, cpu.snapshot(), recorder.steps(), memory.written(), bus.deviceContents());
    }

    private Outcome runInstruction() {
        try {
            Instruction instruction = interpreter.fetch();
            Outcome outcome = interpreter.execute(instruction);
            if (outcome == Outcome.COMPLETED) {
                finish(instruction);
            }
            return outcome;
        } catch (Trap trap) {
            cpu.enterExceptionHandler(trap);
            return Outcome.FAULTED;
        }
    }

    /** DI acts before the interrupt test and EI after it, so that a routine can return before it is interrupted. */
    private void finish(Instruction instruction) {
        boolean disables = instruction.op() == Opcode.DI || instruction.di();
        boolean enables = instruction.op() == Opcode.EI || instruction.ei();
        boolean immediate = scenario.choices().eiTiming() == Choices.EiTiming.IMMEDIATE;
        if (disables) {
            cpu.enabled = false;
        } else if (immediate && instruction.op() == Opcode.EI) {
            cpu.enabled = true;
        }
        interrupts.test();
        if (enables) {
            cpu.enabled = true;
        }
    }
}
