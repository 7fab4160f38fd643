package drisc.tck.spi;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the machine did. Leave empty the parts whose {@link Observation} you do not declare.
 *
 * @param steps one for each step run, the END included
 * @param memory by physical address, every word of M or of a local memory that the run changed; others may be listed too
 * @param devices by unit, the last contents of each command unit's device and of each disk
 */
public record MachineTrace(
        Status status,
        int ic,
        Registers registers,
        List<Step> steps,
        Map<Integer, Integer> memory,
        Map<Integer, List<Integer>> devices)
        implements Trace {

    public MachineTrace {
        requireNonNull(status, "status");
        requireNonNull(registers, "registers");
        steps = List.copyOf(steps);
        memory = Collections.unmodifiableMap(new TreeMap<>(memory));
        Map<Integer, List<Integer>> copies = new TreeMap<>();
        devices.forEach((unit, words) -> copies.put(unit, List.copyOf(words)));
        devices = Collections.unmodifiableMap(copies);
    }

    /** Why the run stopped. */
    public enum Status {
        END,
        LIMIT
    }

    /**
     * One step, with IC and the registers as it leaves them.
     *
     * @param accesses the access of a LOAD or STORE that raised no exception; not fetches, nor those to the PCB
     * @param acks the units acknowledged, in order: by WAITINT, then by the interrupt test
     * @param dma the words that DMA moved, in order
     */
    public record Step(int ic, Registers registers, List<Access> accesses, List<Integer> acks, List<DmaWord> dma) {
        public Step {
            requireNonNull(registers, "registers");
            accesses = accesses.isEmpty() ? List.of() : List.copyOf(accesses);
            acks = acks.isEmpty() ? List.of() : List.copyOf(acks);
            dma = dma.isEmpty() ? List.of() : List.copyOf(dma);
        }
    }

    /** A READ or a WRITE by the processor, where the MMU sent it, and the word that it read or wrote. */
    public record Access(AccessKind kind, int module, int offset, int value) {
        public Access {
            requireNonNull(kind, "kind");
        }
    }

    /**
     * A word that a disk read from or wrote to M.
     *
     * @param address physical
     * @param after false if it moved before the step's instruction ran, true if after
     */
    public record DmaWord(int unit, int address, int value, boolean after) {}
}
