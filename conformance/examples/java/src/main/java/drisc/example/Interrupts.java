package drisc.example;

import drisc.tck.spi.Cause;
import drisc.tck.spi.Choices;

/** The two ways in which the processor takes a request: the interrupt test and WAITINT. */
final class Interrupts {
    private final int unitCount;
    private final Unint unint;
    private final Cpu cpu;
    private final RequestLines lines;
    private final Linkage linkage;
    private final Bus bus;
    private final Recorder recorder;

    Interrupts(Choices choices, Cpu cpu, RequestLines lines, Linkage linkage, Bus bus, Recorder recorder) {
        this.unitCount = choices.geometry().ioModules();
        this.unint = new Unint(choices);
        this.cpu = cpu;
        this.lines = lines;
        this.linkage = linkage;
        this.bus = bus;
        this.recorder = recorder;
    }

    /** Part 3 of a step. IC already names the next instruction to run. */
    void test() {
        int candidates = unint.candidates(lines.all(), cpu.mask);
        if (cpu.enabled && candidates != 0) {
            firmwarePhase(unint.select(candidates));
        }
    }

    /** One step of WAITINT: true if the unit's message has reached the two registers. */
    boolean receive(int unit, int rc, int rd) throws Trap {
        if (unit < 0 || unit >= unitCount) {
            throw new Trap(Cause.BAD_UNIT_NUMBER);
        }
        if (!lines.isRaised(unit)) {
            return false;
        }
        Message awaited = acknowledge(unit);
        awaited.checkArrived();
        cpu.set(rc, awaited.word1());
        cpu.set(rd, awaited.word2());
        return true;
    }

    private void firmwarePhase(int unit) {
        Message message = acknowledge(unit);
        try {
            message.checkArrived();
            linkage.callRoutine(message);
        } catch (Trap trap) {
            // Handled here, because the instruction has completed and its EI must still act.
            cpu.enterExceptionHandler(trap);
        }
    }

    private Message acknowledge(int unit) {
        recorder.ack(unit);
        unint.acknowledged(unit);
        bus.acknowledge(unit);
        return lines.lower(unit);
    }
}
