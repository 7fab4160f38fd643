package drisc.tck.kit.campaign;

import drisc.tck.spi.Scenario;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;

/** Makes scenarios on another processor, one batch ahead of their use. */
public final class MadeAhead {
    private static final int BATCH = 200;
    private static final Executor NEW_THREAD = work -> new Thread(work, "generator").start();

    private MadeAhead() {}

    public static void forEach(List<Job> jobs, BiConsumer<Job, Scenario> use) {
        CompletableFuture<List<Scenario>> next = batch(jobs, 0);
        for (int first = 0; first < jobs.size(); first += BATCH) {
            List<Scenario> ready = next.join();
            next = batch(jobs, first + BATCH);
            for (int i = 0; i < ready.size(); i++) {
                use.accept(jobs.get(first + i), ready.get(i));
            }
        }
    }

    private static CompletableFuture<List<Scenario>> batch(List<Job> jobs, int first) {
        List<Job> batch = jobs.subList(Math.min(jobs.size(), first), Math.min(jobs.size(), first + BATCH));
        return CompletableFuture.supplyAsync(
                () -> batch.stream().map(job -> job.scenario().get()).toList(), NEW_THREAD);
    }
}
