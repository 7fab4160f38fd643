package drisc.tck.generators;

import drisc.tck.rules.Features;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** The genes of a program that concern routines, requests and waits. Each writes nothing if its feature is not declared. */
final class InterruptGenes {
    final boolean pcb;

    /** Where DMA's timing could lead a run outside what is declared or shown, disks are used alone, and each is awaited. */
    final boolean onlyDisks;

    final int failOneIn;
    final List<Integer> requesters = new ArrayList<>();

    /** By unit, the word that all its messages must carry. */
    final Map<Integer, Integer> messages = new HashMap<>();

    final Set<Integer> pcbWords = new HashSet<>();

    /** The register in which the routine counts its calls. */
    final int interrupted;

    int routineSteps;

    private final CodeWriter w;
    private final SeededRandom random;
    private final Places places;
    private final HardwareBuilder hardware;

    InterruptGenes(CodeWriter w) {
        this.w = w;
        this.random = w.random;
        this.places = w.places;
        this.hardware = places.hardware;
        this.pcb = w.declaration.choices().linkage() == Choices.Linkage.PCB;
        boolean disks = w.has(Feature.DISK) || w.has(Feature.DISK_MMU);
        this.onlyDisks = disks && !Features.suitAnyRun(w.declaration) && random.oneIn(4);

        this.failOneIn = w.has(Feature.TRANSFER_FAILURES) ? random.pick(1000, 1000, 4) : 0;
        this.interrupted = w.fresh(0);
        this.routineSteps = pcb ? 3 : 2;
        int eachOneIn = random.pick(0, 0, 0, 8, 2);
        if (eachOneIn > 0 && speaks()) {
            w.beforeEach = () -> {
                if (random.oneIn(eachOneIn)) {
                    w.timeline.add(0, requester(), random.oneIn(4));
                    w.timeline.pass(routineSteps);
                }
            };
        }
    }

    boolean speaks() {
        return w.has(Feature.INTERRUPTS) && !onlyDisks;
    }

    int requester() {
        if (requesters.isEmpty() || random.oneIn(2 + 2 * requesters.size())) {
            requesters.add(hardware.unit());
        }
        return random.recent(requesters);
    }

    /** The PCB may lie just before the program, which its words then overwrite. */
    void firstRoutines(int start, IntSupplier spareCode) {
        if (w.has(Feature.EXCEPTIONS) && !random.oneIn(16)) {
            exceptionRoutine(spareCode.getAsInt(), () -> {});
        }
        if (w.has(Feature.INTERRUPTS)) {
            int address = spareCode.getAsInt();
            int meddles = random.pick(0, 0, 1);
            writeRoutine(
                    address,
                    () -> random.repeat(meddles, 2 * meddles, () -> {
                        if (random.oneIn(3)) {
                            w.put(Instruction.of(Opcode.STOREI, w.constant(places.any()), 0, interrupted));
                        } else {
                            w.put(w.computation());
                        }
                    }));
            boolean overCode = pcb && w.has(Feature.ENCODING) && start > 3 && random.oneIn(5);
            w.registers.put(pcb ? 58 : 60, overCode ? pcbAt(start - random.between(1, 3), address) : link(address));
        }
    }

    /** Another routine, which the program links in; at the program's start it takes the first one's place. */
    boolean routine(int address, Runnable body) {
        if (!w.has(Feature.INTERRUPTS)) {
            return false;
        }
        int way = random.between(0, 5);
        writeRoutine(address, body);
        int link = link(address);
        if (w.timeline.now() == 0 || way == 0) {
            w.registers.put(pcb ? 58 : 60, link);
            return true;
        }
        if (way < 3) {
            w.timeline.add(0, requester(), false);
        }
        if (way == 1 && w.has(Opcode.WAITINT) && speaks()) {
            int unit = hardware.unit();
            boolean second = random.coin();
            messages.put(unit, link);
            w.timeline.add(0, unit, true);
            w.op(
                    Opcode.WAITINT,
                    w.constant(unit),
                    0,
                    second ? w.destination() : pcb ? 58 : 60,
                    second ? pcb ? 58 : 60 : w.destination());
        } else if (pcb && random.coin()) {
            w.op(Opcode.STOREI, 58, 0, w.constant(address));
        } else {
            w.assign(pcb ? 58 : 60, link);
        }
        return true;
    }

    /** It counts its calls, and goes back. */
    private void writeRoutine(int address, Runnable body) {
        boolean disables = !random.oneIn(10);
        boolean enables = !random.oneIn(10);
        routineSteps = w.aside(address, () -> {
            int back = pcb ? w.fresh(0) : 63;
            w.put((random.oneIn(3)
                            ? Instruction.of(Opcode.OR, random.between(61, 63), w.constant(1), interrupted)
                            : Instruction.of(Opcode.INC, interrupted))
                    .withFlags(disables, false));
            if (pcb) {
                w.put(Instruction.of(Opcode.LOADI, 58, 3, back));
            }
            body.run();
            if (pcb && random.oneIn(4)) {
                w.put(Instruction.of(Opcode.STOREI, 58, random.between(1, 3), interrupted));
            }
            w.put(Instruction.of(Opcode.GOTO_R, back).withFlags(false, enables));
        });
    }

    /** What R60 or R58 must hold for that routine. */
    private int link(int routine) {
        if (!pcb) {
            return routine;
        }
        return pcbAt(
                switch (w.has(Feature.MMU) ? random.between(0, 5) : 0) {
                    case 1, 2 -> places.border() - random.between(1, 4);
                    case 3 -> places.alias(places.localWord()) - random.between(0, 3);
                    default -> routine + 5000;
                },
                routine);
    }

    private int pcbAt(int logical, int routine) {
        places.memory.put(places.physical(logical), routine);
        IntStream.range(0, 4).forEach(i -> pcbWords.add(places.physical(logical + i)));
        places.known.add(logical + random.between(1, 3));
        return logical;
    }

    /** It goes on past the faulting instruction. */
    void exceptionRoutine(int address, Runnable body) {
        w.aside(address, () -> {
            int back = w.fresh(0);
            w.op(Opcode.ADDI, 63, 1, back);
            body.run();
            w.op(Opcode.GOTO_R, back);
        });
        if (w.registers.putIfAbsent(59, address) != null) {
            w.assign(59, address);
        }
    }

    void control() {
        Opcode op = random.pick(Opcode.DI, Opcode.EI, Opcode.EI, Opcode.MASKINT, Opcode.MASKINT);
        if (op == Opcode.MASKINT && w.has(op)) {
            int all = (int) ((1L << hardware.geometry.ioModules()) - 1);
            int units = random.pick(
                    -1,
                    -1,
                    0,
                    random.bits(),
                    1 << requester(),
                    ~(1 << requester()),
                    random.pick(all, ~all, Integer.reverse(all)));
            w.op(op, random.oneIn(8) ? w.source() : w.holding(Snippets.mask(w.declaration.choices(), units)));
        } else if (w.has(op)) {
            w.op(op);
        }
    }

    /** A burst from one unit or from many; now, or so far off that only a narrow field would bring it into the run. */
    boolean request(int count) {
        int gap = random.pick(0, 0, 1, routineSteps + 1);
        int delay = random.oneIn(8) ? 1 << random.between(4, 30) : random.pick(0, 0, 0, 1, -1);
        boolean recurs = random.coin() && count == 1;
        boolean crowd = random.oneIn(count > 16 ? 2 : 3);
        int unit = requester();
        for (int i = 0; i < count && speaks(); i++) {
            w.timeline.add(delay + i * gap, crowd ? hardware.unit() : unit, recurs);
        }
        w.timeline.pass(speaks() && delay < 2 ? count * (routineSteps + 1) - 1 : 0);
        return speaks();
    }

    /** In one of the next few steps; in a loop, in one of its turns. */
    void requestSoon() {
        random.repeat(
                speaks() ? 1 : 0, speaks() ? 3 : 0, () -> w.timeline.add(random.between(0, 2), requester(), false));
    }

    void waitint(int steps) {
        if (w.has(Opcode.WAITINT) && speaks()) {
            int unit = !random.oneIn(12)
                    ? requester()
                    : places.units.isEmpty()
                            ? places.add(new Unit.Absent(hardware.unit())).id()
                            : random.pickFrom(List.copyOf(places.units.keySet()));
            int register = w.holding(unit);
            if (random.coin()) {
                w.timeline.add(random.between(0, steps), requester(), false);
            }
            w.timeline.add(steps - random.between(0, 1), unit, true);
            await(register, steps);
            backUp(unit);
        }
    }

    /** If the guess at the step was early, a later request still ends the wait. */
    private void backUp(int unit) {
        if (w.timeline.now() > 12 || w.counter != 0) {
            w.timeline.add(random.between(3, 12), unit, random.coin());
        }
    }

    private void await(int unitRegister, int steps) {
        w.op(Opcode.WAITINT, unitRegister, w.source(), w.destination(), w.destination());
        w.timeline.pass(steps);
    }

    /** Spins until the routine has run. */
    void idle(int steps, IntSupplier speaker) {
        if (speaks()) {
            w.op(Opcode.CLEAR, interrupted);
            w.timeline.add(steps, speaker.getAsInt(), true);
            spin(steps);
            backUp(requester());
        }
    }

    void spin(int steps) {
        int body = random.pick(0, 0, 1);
        if (body > 0) {
            if (random.coin()) {
                int first = w.here;
                w.load(places.any());
                body = w.here - first;
            } else {
                w.put(w.flagged(w.computation()));
            }
        }
        w.put(Instruction.of(Opcode.IF_EQ0, interrupted, -body).withFlags(false, !random.oneIn(3)));
        w.timeline.pass(steps + routineSteps);
    }
}
