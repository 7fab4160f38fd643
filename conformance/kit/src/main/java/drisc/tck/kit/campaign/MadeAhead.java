package drisc.tck.kit.campaign;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Draws a lazy stream on another processor, a few batches ahead of its use. */
public final class MadeAhead {
    private static final int BATCH = 10;
    private static final int BATCHES_AHEAD = 8;

    private MadeAhead() {}

    public static <T> void forEach(Stream<T> items, Consumer<T> use) {
        Iterator<T> source = items.iterator();
        Deque<CompletableFuture<List<T>>> batches = new ArrayDeque<>();
        ExecutorService maker = Executors.newSingleThreadExecutor(work -> new Thread(work, "generator"));
        try {
            List<T> batch;
            do {
                while (batches.size() < BATCHES_AHEAD) {
                    batches.add(CompletableFuture.supplyAsync(() -> nextBatch(source), maker));
                }
                batch = batches.remove().join();
                batch.forEach(use);
            } while (batch.size() == BATCH);
        } finally {
            maker.shutdownNow();
        }
    }

    private static <T> List<T> nextBatch(Iterator<T> source) {
        List<T> batch = new ArrayList<>();
        while (batch.size() < BATCH && source.hasNext()) {
            batch.add(source.next());
        }
        return batch;
    }
}
