package drisc.tck.stress;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.generators.SeededRandom;
import drisc.tck.machine.Reference;
import drisc.tck.spi.AddressTrace;
import drisc.tck.spi.Cause;
import drisc.tck.spi.Choices;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AddressWalksTest {
    @Test
    void afterEightGoodQueriesWalksMeetEveryFaultOfAUnitAndOfAPage() {
        assertThat(IntStream.range(0, 200)
                        .mapToObj(seed -> AddressWalks.scenario(new SeededRandom(seed), Choices.DEFAULT))
                        .map(walk -> new Reference()
                                .address()
                                .orElseThrow()
                                .run(walk)
                                .answers())
                        .filter(answers -> answers.stream().limit(8).allMatch(AddressTrace.Route.class::isInstance))
                        .flatMap(answers -> answers.stream()
                                .filter(AddressTrace.Fault.class::isInstance)
                                .limit(1))
                        .map(answer -> ((AddressTrace.Fault) answer).cause()))
                .contains(Cause.PAST_CAPACITY, Cause.ABSENT_UNIT, Cause.NO_READ_RIGHT, Cause.NO_WRITE_RIGHT);
    }
}
