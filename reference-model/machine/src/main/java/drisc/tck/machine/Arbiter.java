package drisc.tck.machine;

import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.ArbiterTrace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** M's microprogram, which arbitrates between the MMU's interface and the DMA bus's (notes §1.2). */
final class Arbiter {
    private final ArbiterScenario scenario;
    private final Deque<Integer> mmu = new ArrayDeque<>();
    private final Deque<Integer> dma = new ArrayDeque<>();
    private final Memory memory = new Memory();
    private boolean servedDmaLast;

    private Arbiter(ArbiterScenario scenario) {
        this.scenario = scenario;
        for (int index = 0; index < scenario.arrivals().size(); index++) {
            (scenario.arrivals().get(index).source() == ArbiterScenario.CPU ? mmu : dma).add(index);
        }
    }

    static ArbiterTrace run(ArbiterScenario scenario) {
        Arbiter arbiter = new Arbiter(scenario);
        List<ArbiterTrace.Served> served = new ArrayList<>();
        for (int clock = 1; clock <= scenario.clocks(); clock++) {
            arbiter.serveOne(clock).ifPresent(served::add);
        }
        return new ArbiterTrace(served);
    }

    private Optional<ArbiterTrace.Served> serveOne(int clock) {
        if (!waits(mmu, clock) && !waits(dma, clock)) {
            return Optional.empty();
        }
        servedDmaLast = waits(dma, clock) && (!waits(mmu, clock) || dmaWinsConflict());
        int index = (servedDmaLast ? dma : mmu).remove();
        ArbiterScenario.Arrival access = scenario.arrivals().get(index);
        if (access.write()) {
            memory.write(access.address(), access.value());
        }
        return Optional.of(new ArbiterTrace.Served(clock, index, memory.read(access.address())));
    }

    private boolean waits(Deque<Integer> side, int clock) {
        return !side.isEmpty() && scenario.arrivals().get(side.element()).clock() <= clock;
    }

    private boolean dmaWinsConflict() {
        return switch (scenario.choices().arbitration()) {
            case DMA_FIRST -> true;
            case CPU_FIRST -> false;
            case VARIABLE -> !servedDmaLast; // Taking turns meets every bound.
        };
    }
}
