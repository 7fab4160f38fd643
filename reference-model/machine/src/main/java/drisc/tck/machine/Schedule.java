package drisc.tck.machine;

import java.util.List;

/** Decides what the specification leaves free. The oracle's follows the simulator; {@link #STEADY} is the reference's. */
public interface Schedule {
    /** The lowest unit first, and one word of each transfer before every instruction. */
    Schedule STEADY = new Schedule() {};

    /** Under the selection {@code any}, picks one of the candidates' bits. It is asked for WAITINT's one candidate too. */
    default int select(int candidates) {
        return Integer.numberOfTrailingZeros(candidates);
    }

    /** Lets the disks work, before the step's instruction and again after it. */
    default void driveDisks(List<DiskUnit> disks, boolean afterInstruction) {
        if (afterInstruction) {
            return;
        }
        for (DiskUnit disk : disks) {
            if (disk.wordsLeft() > 0) {
                disk.moveWord(false);
            } else {
                disk.signalIfDone();
            }
        }
    }
}
