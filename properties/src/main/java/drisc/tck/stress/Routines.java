package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A stress program's requests, its mask, and the routines for its interrupts and exceptions. */
final class Routines {
    static final int FIRST_PCB = 64;

    private final LiveProgram live;
    private final Setting setting;
    private final SeededRandom random;
    private final Operands operands;
    private final Phrases phrases;
    private final Assignments assignments;
    private final boolean pcb;
    /** Whether the routine, like the notes', looks word 1 up in a table. */
    private final boolean hasHandlers;

    private final int failOneIn;
    private final int usualMask;
    private final int back;
    private int interruptRoutine;
    private int exceptionRoutine;
    private boolean diverted;
    private int word1;
    private int word2;

    Routines(LiveProgram live, Operands operands, Phrases phrases, Assignments assignments) {
        this.live = live;
        this.setting = live.setting;
        this.random = setting.random;
        this.operands = operands;
        this.phrases = phrases;
        this.assignments = assignments;
        this.pcb = setting.linksThroughAPcb();
        this.failOneIn = setting.has(Feature.TRANSFER_FAILURES) && random.oneIn(3) ? 3 : 0;
        this.hasHandlers = setting.has(Feature.MMU) && random.oneIn(4);
        this.back = live.given(0);
        int awaited = IntStream.concat(
                        setting.timer.stream(),
                        setting.hardware.units.stream()
                                .filter(unit -> !random.oneIn(unit instanceof Unit.Disk ? 6 : 2))
                                .mapToInt(Unit::id))
                .map(id -> 1 << id)
                .sum();
        this.usualMask = ~awaited;
        if (setting.has(Feature.EXCEPTIONS)) {
            exceptionRoutine = writeExceptionRoutine(16);
            live.give(59, exceptionRoutine);
        }
        if (setting.has(Feature.INTERRUPTS)) {
            interruptRoutine = writeInterruptRoutine(32);
            live.give(pcb ? 58 : 60, pcb ? FIRST_PCB : interruptRoutine);
            live.words.fill(setting.hardware.main(FIRST_PCB), () -> pcb ? interruptRoutine : 0);
        }
        int gap = setting.theme == Setting.Theme.INTERRUPTS ? random.pick(4, 8, 16) : random.pick(8, 30, 100);
        if (setting.isAbout(Setting.Theme.INTERRUPTS)) {
            live.beforeEachStep.add(() -> {
                if (!live.quiet && random.oneIn(gap) && live.machine.bus().lines() != requesters()) {
                    request(0);
                }
            });
        }
        live.beforeEachInstruction.add(this::endTheWait);
        live.beforeEachInstruction.add(this::showWhatIsHeldBack);
    }

    /** The enable bit and the mask show only while a request is raised. */
    private void showWhatIsHeldBack(Instruction i) {
        boolean holdsBack = i.di() || i.op() == Opcode.DI || i.op() == Opcode.MASKINT;
        if (holdsBack && !live.quiet && live.here() != interruptRoutine && isIdle() && random.oneIn(3)) {
            request(0);
        }
    }

    int requesters() {
        return bits(setting.requesters);
    }

    private static int bits(List<Integer> units) {
        return units.stream().mapToInt(id -> 1 << id).sum();
    }

    private void endTheWait(Instruction i) {
        int unit = live.machine.register(i.a());
        if (i.op() == Opcode.WAITINT && setting.requesters.contains(unit) && !live.willAsk(unit)) {
            request(unit, random.pick(0, 0, 1, 3));
        }
    }

    /**
     * It goes on past the faulting instruction; or, if that could not be fetched, where the last call was made. Some leave
     * their first test on, which shows what the exception did to the enable bit.
     */
    private int writeExceptionRoutine(int address) {
        int next = live.given(0);
        boolean flags = setting.has(Feature.INTERRUPTS);
        live.write(
                address,
                List.of(
                        Instruction.of(Opcode.ADDI, 63, 1, next).withFlags(flags && random.coin(), false),
                        Instruction.of(Opcode.IF_EQ, 62, 63, 2).withFlags(flags, false),
                        Instruction.of(Opcode.GOTO_R, next).withFlags(false, flags),
                        Instruction.of(Opcode.GOTO_R, operands.link).withFlags(false, flags)));
        return address;
    }

    /** Some meddle with the program's own registers and words. */
    private int writeInterruptRoutine(int address) {
        List<Instruction> code = new ArrayList<>();
        boolean meddles = random.oneIn(3);
        boolean keepsR63 = !pcb && !meddles;
        Instruction first = !keepsR63
                ? fromLinkage(3, back)
                : hasHandlers
                        ? Instruction.of(Opcode.LOAD, live.given(operands.place()), 61, back)
                        : Instruction.of(Opcode.ADD, 61, 62, back);
        code.add(first.withFlags(true, false));
        if (meddles) {
            code.add((random.coin() ? phrases.computation() : phrases.access(random.coin(), operands.pointer(), 0))
                    .withFlags(false, false));
        }
        code.add(Instruction.of(Opcode.GOTO_R, keepsR63 ? 63 : back).withFlags(false, true));
        live.write(address, code);
        return address;
    }

    /** A unit that makes no request for that many steps, or else never. */
    int silentUnit(boolean forEver, int steps) {
        if (forEver && setting.hardware.hasFreeUnit()) {
            int unit = setting.hardware.unit();
            if (random.coin()) {
                setting.hardware.units.add(new Unit.Absent(unit));
            }
            return unit;
        }
        if (!canInterrupt()) {
            return 0;
        }
        int first = setting.requesters.get(0);
        int unit = live.willAsk(first) ? setting.timer.orElse(first) : first;
        request(unit, steps);
        return unit;
    }

    boolean canInterrupt() {
        return !setting.requesters.isEmpty();
    }

    /** With no delay it comes in the next instruction's step. */
    void request(int delay) {
        if (canInterrupt()) {
            request(random.pickFrom(setting.requesters), delay);
        }
    }

    /** The masked units ask in that step too. */
    void request(int delay, List<Integer> masked) {
        masked.forEach(unit -> request(unit, delay));
        setting.requesters.stream()
                .filter(unit -> !masked.contains(unit))
                .limit(1)
                .forEach(unit -> request(unit, delay));
    }

    /** Masks none of the units that ask, or all but one, and gives them. */
    List<Integer> maskSome() {
        List<Integer> masked = setting.requesters.stream()
                .skip(random.coin() ? 1 : Long.MAX_VALUE)
                .toList();
        if (!masked.isEmpty()) {
            mask(usualMask & ~bits(masked));
        }
        return masked;
    }

    void request(int delay, int first, int second) {
        live.request(random.pickFrom(setting.requesters), delay, first, second, 0);
    }

    /** Whether a request can be made, and none is under way. */
    boolean isIdle() {
        return canInterrupt() && setting.requesters.stream().noneMatch(live::willAsk);
    }

    /** Whether a routine's first instruction is next, which an interrupt would make the run start again. */
    boolean isAtItsStart() {
        return live.here() == interruptRoutine || live.here() == exceptionRoutine;
    }

    private Instruction fromLinkage(int nth, int register) {
        return pcb ? Instruction.of(Opcode.LOADI, 58, nth, register) : Instruction.of(Opcode.MOVE, 60 + nth, register);
    }

    private void request(int unit, int delay) {
        ask(unit, delay, failOneIn > 0 && random.oneIn(failOneIn) ? random.between(1, 2) : 0);
    }

    /** With a message that the routine can take. */
    void ask(int unit, int delay, int failingWord) {
        word1 = random.oneIn(4) ? word1 : hasHandlers ? random.between(0, 2) : operands.value();
        word2 = random.oneIn(4) ? word2 : random.payload();
        live.request(unit, delay, word1, word2, failingWord);
    }

    /** Makes sure that a request would be taken, and that no device would get in its way. */
    void listen() {
        unmask();
        if (!live.machine.enabled()) {
            live.run(Opcode.EI);
        }
    }

    /** Lets the requests that are raised be served. */
    void drain() {
        listen();
        for (int left = 8; left > 0 && canInterrupt() && !isIdle(); left--) {
            live.run(Opcode.EI);
        }
    }

    void unmask() {
        if (live.machine.unmasked() != usualMask && setting.has(Opcode.MASKINT)) {
            mask(usualMask);
        }
    }

    void mask(int units) {
        live.run(Opcode.MASKINT, assignments.holding(setting.mask(units)));
    }

    /** Changes the enable bit or the mask, often with a request raised. */
    void holdBack() {
        if (canInterrupt()) {
            if (random.coin()) {
                live.run(Opcode.DI);
            } else {
                mask(usualMask & random.pick(0, random.bits(), ~requesters()));
            }
            random.repeat(0, 2, () -> request(0));
        }
    }

    /** Links in another routine of the usual kind, or for a while a PCB that is not whole. */
    void relink() {
        if (pcb && setting.hasPageFaults() && !setting.isAbout(Setting.Theme.DISKS) && random.oneIn(3)) {
            interruptThroughABadPcb(live.pages.forbiddenBorder());
        } else if (setting.has(Feature.EXCEPTIONS) && random.coin() && live.freeRegisters() > 4) {
            exceptionRoutine = writeExceptionRoutine(live.spare(10));
            assignments.assign(59, exceptionRoutine);
            live.run(phrases.flagged(Instruction.of(Opcode.DIV, operands.variable(), 0, phrases.destination())));
        } else if (canInterrupt()) {
            interruptRoutine = writeInterruptRoutine(live.spare(10));
            request(random.between(0, 2));
            link(interruptRoutine);
        }
        live.moveToOpenGround();
    }

    void link(int routine) {
        if (!pcb) {
            assignments.assign(60, routine);
        } else if (canOverwrite()
                && live.machine.register(58) == FIRST_PCB
                && routine == interruptRoutine
                && random.coin()) {
            overwrite(FIRST_PCB, routine);
        } else if (random.coin() || setting.isAbout(Setting.Theme.DISKS)) {
            int first = live.machine.register(58);
            assignments.store(random.coin() ? first : live.pages.alias(first, 1), routine);
        } else {
            int place = live.pages.border() + random.pick(0, 0, 256) - random.between(0, 4);
            live.words.fillAt(place, () -> routine);
            assignments.assign(58, place);
        }
    }

    /** If interrupts go through a PCB, the next instruction is followed by one, through a PCB at that address. */
    void usePcbAt(int place) {
        if (pcb && canInterrupt()) {
            live.words.fillAt(place, () -> interruptRoutine);
            ask(setting.requesters.get(0), 0, 0);
            assignments.set(58, place);
        }
    }

    /** Between two interrupts through the usual PCB, one finds a PCB whose last words it cannot reach. */
    private void interruptThroughABadPcb(int end) {
        int usual = live.machine.register(58);
        for (int place : List.of(usual, end - random.between(1, 3), usual)) {
            live.pages.prepareForCode(place);
            usePcbAt(place);
            live.moveToOpenGround();
        }
    }

    /** The next interrupt or exception leads to a blank word, where the program takes over. It leaves interrupts disabled. */
    int divert(boolean exceptions) {
        if (live.machine.enabled() && canInterrupt()) {
            live.run(Opcode.DI);
        }
        int routine = live.spare(24);
        diverted = true;
        if (exceptions) {
            assignments.assign(59, routine);
        } else {
            link(routine);
        }
        return routine;
    }

    /** Undoes {@link #divert}, and any other change of the exception routine. */
    void restore() {
        if (live.machine.register(59) != exceptionRoutine && setting.has(Feature.EXCEPTIONS)) {
            assignments.set(59, exceptionRoutine);
        } else if (diverted && pcb) {
            assignments.store(live.machine.register(58), interruptRoutine);
        } else if (diverted) {
            assignments.set(60, interruptRoutine);
        }
        diverted = false;
    }

    /** Whether the firmware phase can write a word of the program. The specification keeps a PCB away from devices and DMA. */
    boolean canOverwrite() {
        return pcb && canInterrupt() && !diverted && setting.hardware.units.isEmpty();
    }

    void overwrite(int logical, int value) {
        int first = logical - random.between(1, 2);
        assignments.store(first, interruptRoutine);
        assignments.set(58, first);
        live.request(setting.requesters.get(0), 0, value, value, 0);
        live.run(Instruction.of(Opcode.NOP).withFlags(false, true));
        live.run(Opcode.NOP);
        assignments.set(58, FIRST_PCB);
    }
}
