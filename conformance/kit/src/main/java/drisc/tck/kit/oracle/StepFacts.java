package drisc.tck.kit.oracle;

import static java.util.Objects.requireNonNull;

import drisc.tck.machine.DiskUnit;
import drisc.tck.machine.Listener;
import drisc.tck.machine.Machine;
import drisc.tck.spi.Cause;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Request;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the reference did in the step being judged, and the state that it did it in. */
final class StepFacts implements Listener {
    final List<Request> acks = new ArrayList<>();
    final List<MachineTrace.DmaWord> dma = new ArrayList<>();
    int number;
    int ic;
    int table;
    boolean fetched;
    int fetchedFrom;
    int word;

    @Nullable
    Instruction instruction;

    int a;
    int b;
    int c;
    MachineTrace.@Nullable Access access;
    int logical;
    /** Whether the unit that the access goes to was a busy disk. */
    boolean wasBusy;

    boolean enabledBefore;
    int unmaskedBefore;

    /** Whether the instruction completed, so that the fields below are those of its test. */
    boolean tested;

    boolean enabled;
    int unmasked;
    int lines;
    int nextIc;
    int pcb;

    @Nullable
    Request waitedFor;

    @Nullable
    Request taken;

    @Nullable
    Cause cause;

    private @Nullable Machine machine;

    void begin(Machine machine) {
        this.machine = machine;
        acks.clear();
        dma.clear();
        number = machine.steps() + 1;
        ic = machine.ic();
        table = machine.table();
        enabledBefore = machine.enabled();
        unmaskedBefore = machine.unmasked();
        fetched = false;
        tested = false;
        instruction = null;
        access = null;
        waitedFor = null;
        taken = null;
        cause = null;
    }

    void end() {
        if (!tested) {
            look();
        }
    }

    Machine machine() {
        return requireNonNull(machine);
    }

    boolean is(Opcode op) {
        return instruction != null && instruction.op() == op;
    }

    /** Whether the instruction itself, or its fetch, raised an exception. */
    boolean faulted() {
        return cause != null && !tested;
    }

    boolean waits() {
        return is(Opcode.WAITINT) && !tested && cause == null;
    }

    /** Whether the firmware phase called the routine. */
    boolean interrupted() {
        return taken != null && cause == null;
    }

    int candidates() {
        return lines & unmasked;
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
        acks.add(request);
        if (tested) {
            taken = request;
        } else {
            waitedFor = request;
        }
    }

    @Override
    public void trapping(Cause cause, int address) {
        this.cause = cause;
    }

    @Override
    public void moved(MachineTrace.DmaWord word) {
        dma.add(word);
    }
}
