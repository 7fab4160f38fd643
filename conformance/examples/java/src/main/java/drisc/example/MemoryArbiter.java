package drisc.example;

import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.ArbiterTrace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The arbiter port: M serves one access a clock, from the processor's interface or from the DMA bus's. */
final class MemoryArbiter {
    private final ArbiterScenario scenario;
    private final Map<Integer, Integer> words = new HashMap<>();
    private final List<ArbiterTrace.Served> served = new ArrayList<>();

    // The accesses that wait at each interface, oldest first, as places in the scenario's list.
    private final Deque<Integer> cpu = new ArrayDeque<>();
    private final Deque<Integer> dma = new ArrayDeque<>();

    private int admitted;
    /** The clocks in a row in which the processor has waited unserved. */
    private int cpuWait;

    MemoryArbiter(ArbiterScenario scenario) {
        this.scenario = scenario;
    }

    ArbiterTrace run() {
        for (int clock = 1; clock <= scenario.clocks(); clock++) {
            admitArrivals(clock);
            arbitrate(clock);
        }
        return new ArbiterTrace(served);
    }

    private void admitArrivals(int clock) {
        List<ArbiterScenario.Arrival> arrivals = scenario.arrivals();
        while (admitted < arrivals.size() && arrivals.get(admitted).clock() <= clock) {
            Deque<Integer> waiting = arrivals.get(admitted).source() == ArbiterScenario.CPU ? cpu : dma;
            waiting.addLast(admitted);
            admitted++;
        }
    }

    private void arbitrate(int clock) {
        if (!cpu.isEmpty() && (dma.isEmpty() || cpuWins())) {
            serve(clock, cpu.removeFirst());
            cpuWait = 0;
        } else if (!dma.isEmpty()) {
            serve(clock, dma.removeFirst());
            if (!cpu.isEmpty()) {
                cpuWait++;
            }
        }
    }

    /** Decides a clock in which both interfaces wait. */
    private boolean cpuWins() {
        return switch (scenario.choices().arbitration()) {
            case DMA_FIRST -> false;
            case CPU_FIRST -> true;
            case VARIABLE -> cpuWait >= scenario.choices().waitBound();
        };
    }

    private void serve(int clock, int index) {
        ArbiterScenario.Arrival access = scenario.arrivals().get(index);
        if (access.write()) {
            words.put(access.address(), access.value());
        }
        served.add(new ArbiterTrace.Served(clock, index, words.getOrDefault(access.address(), 0)));
    }
}
