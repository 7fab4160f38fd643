package drisc.tck.kit.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MadeAheadTest {
    @Test
    void everyItemIsUsedOnceAndInOrderWhereverTheLastBatchEnds() {
        for (int count = 0; count < 300; count++) {
            List<Integer> items = IntStream.range(0, count).boxed().toList();
            List<Integer> used = new ArrayList<>();

            MadeAhead.forEach(items.stream(), used::add);

            assertThat(used).isEqualTo(items);
        }
    }

    @Test
    void onlyAFewItemsWaitAtATime() {
        AtomicInteger drawn = new AtomicInteger();
        List<Integer> leads = new ArrayList<>();

        MadeAhead.forEach(Stream.generate(drawn::incrementAndGet).limit(5000), item -> leads.add(drawn.get() - item));

        assertThat(leads).hasSize(5000).allMatch(lead -> lead <= 200);
    }

    @Test
    void aFailureToMakeAnItemReachesTheCaller() {
        Stream<Integer> failing = Stream.of(1, 0).map(divisor -> 1 / divisor);

        assertThatThrownBy(() -> MadeAhead.forEach(failing, item -> {}))
                .hasRootCauseInstanceOf(ArithmeticException.class);
    }
}
