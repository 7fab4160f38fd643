package drisc.tck.rehearsal;

import static java.util.Objects.requireNonNull;

import drisc.tck.generators.Snippets;
import drisc.tck.machine.Completion;
import drisc.tck.machine.DiskUnit;
import drisc.tck.machine.Listener;
import drisc.tck.machine.Machine;
import drisc.tck.machine.Mmu;
import drisc.tck.machine.Schedule;
import drisc.tck.spi.AccessKind;
import drisc.tck.spi.AddressTrace;
import drisc.tck.spi.Cause;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Request;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the reference did in its last step, and the state that it did it in. */
public final class StepFacts implements Listener {
    public final MachineScenario scenario;
    public final boolean pcbLinkage;
    public final List<MachineTrace.DmaWord> dma = new ArrayList<>();
    public int number;
    public int ic;
    public int table;
    public boolean enabledBefore;
    public int unmaskedBefore;
    public Completion completion = Completion.COMPLETED;

    public boolean fetched;
    public int fetchedFrom;
    public int word;

    public @Nullable Instruction instruction;

    /** The values of the operands, before the instruction; {@code b} is k where there is one. */
    public int a;

    public int b;
    public int c;
    public MachineTrace.@Nullable Access access;
    public int logical;
    public int physical;

    /** Whether the unit that the access goes to was a busy disk. */
    public boolean wasBusy;

    /** Whether the interrupt test has begun. The next five are as it finds them, or as the step leaves them if there is none. */
    public boolean tested;

    public boolean enabled;
    public int unmasked;
    public int lines;
    public int nextIc;
    public int pcb;

    /** The lines that the rules allowed WAITINT, and the test, to acknowledge. */
    public int allowedByWait;

    public int allowedByTest;

    public @Nullable Request waitedFor;

    public @Nullable Request taken;

    public @Nullable Cause cause;

    public int faultingAddress;

    private @Nullable Machine machine;

    public StepFacts(MachineScenario scenario) {
        this.scenario = scenario;
        this.pcbLinkage = scenario.choices().linkage() == Choices.Linkage.PCB;
    }

    public Machine start(Schedule schedule) {
        return start(schedule, false);
    }

    public Machine start(Schedule schedule, boolean codeApart) {
        machine = new Machine(scenario, schedule, this, codeApart);
        return machine;
    }

    public void runStep() {
        dma.clear();
        number = machine().steps() + 1;
        ic = machine().ic();
        table = machine().table();
        enabledBefore = machine().enabled();
        unmaskedBefore = machine().unmasked();
        fetched = false;
        tested = false;
        allowedByWait = 0;
        allowedByTest = 0;
        instruction = null;
        access = null;
        waitedFor = null;
        taken = null;
        cause = null;
        completion = machine().step();
        if (!tested) {
            look();
        }
    }

    public Machine machine() {
        return requireNonNull(machine);
    }

    public Mmu mmu() {
        return machine().bus().mmu();
    }

    public boolean is(Opcode op) {
        return instruction != null && instruction.op() == op;
    }

    public boolean disables() {
        return tested && (is(Opcode.DI) || requireNonNull(instruction).di());
    }

    public boolean enables() {
        return tested && (is(Opcode.EI) || requireNonNull(instruction).ei());
    }

    /** Whether the instruction, if it completes, puts a result in that register. */
    public boolean writes(int register) {
        Instruction i = instruction;
        return i != null && Snippets.writes(i) && (register == i.c() || (is(Opcode.WAITINT) && register == i.d()));
    }

    /** Whether the firmware phase called the routine. */
    public boolean interrupted() {
        return taken != null && cause == null;
    }

    public List<Integer> acks() {
        if (waitedFor == null) {
            return taken == null ? List.of() : List.of(taken.unit());
        }
        return taken == null ? List.of(waitedFor.unit()) : List.of(waitedFor.unit(), taken.unit());
    }

    public List<MachineTrace.Access> accesses() {
        return access == null ? List.of() : List.of(access);
    }

    /** The physical addresses of those of the PCB's four words that can be reached. */
    public List<Integer> pcbWords() {
        List<Integer> found = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            if (mmu().answer(machine().table(), pcb + i, i == 0 ? AccessKind.READ : AccessKind.WRITE)
                    instanceof AddressTrace.Route route) {
                found.add(mmu().physical(route.module(), route.offset()));
            }
        }
        return found;
    }

    /** Whether a firmware phase at this step's test could lead to that IC. */
    public boolean isRoutine(int address) {
        return pcbLinkage
                ? pcbWords().stream()
                        .limit(1)
                        .anyMatch(first -> machine().bus().memory().read(first) == address)
                : machine().register(60) == address;
    }

    private void look() {
        enabled = machine().enabled();
        unmasked = machine().unmasked();
        lines = machine().bus().lines();
        nextIc = machine().ic();
        pcb = machine().register(58);
    }

    @Override
    public void fetched(int physical, int word) {
        this.fetched = true;
        this.fetchedFrom = physical;
        this.word = word;
    }

    @Override
    public void executing(Instruction instruction) {
        this.instruction = instruction;
        a = machine().register(instruction.a());
        b = instruction.op().operands().contains("#")
                ? instruction.k()
                : machine().register(instruction.b());
        c = machine().register(instruction.c());
    }

    @Override
    public void accessed(int logical, MachineTrace.Access access) {
        this.logical = logical;
        this.physical = mmu().physical(access.module(), access.offset());
        this.access = access;
        this.wasBusy = machine().bus().unit(access.module()) instanceof DiskUnit disk && disk.busy();
    }

    @Override
    public void testing() {
        tested = true;
        look();
    }

    @Override
    public void acknowledged(Request request) {
        if (tested) {
            taken = request;
        } else {
            waitedFor = request;
        }
    }

    @Override
    public void trapping(Cause cause, int address) {
        this.cause = cause;
        this.faultingAddress = address;
    }

    @Override
    public void moved(MachineTrace.DmaWord word) {
        dma.add(word);
    }
}
