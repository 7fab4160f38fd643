package drisc.tck.properties;

import static drisc.tck.spi.AccessKind.READ;
import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.properties.support.Ports;
import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.AddressScenario.Query;
import drisc.tck.spi.AddressTrace.Answer;
import drisc.tck.spi.AddressTrace.Route;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.Page;
import drisc.tck.spi.Unit;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class EveryPhysicalAddressTest {
    private static final int PAGE_WORDS = 1024;
    private static final int MODULES = 128;
    private static final int MODULE_WORDS = 8 * 1024 * 1024;
    private static final int UNITS = 32;

    /** Counts through the modules and their words, so that the expected fields owe nothing to shifts or masks. */
    @Test
    void everyAddressDecodesToItsModuleAndWord() {
        // Units that fill their modules, so that no address hides behind a fault.
        List<Unit> units = IntStream.range(0, UNITS)
                .<Unit>mapToObj(id -> new Unit.Memory(id, MODULE_WORDS))
                .toList();
        List<Query> wholePage = IntStream.range(0, PAGE_WORDS)
                .mapToObj(word -> new Query(0, word, READ))
                .toList();
        long covered = 0;
        int frame = 0;
        for (int module = 0; module < MODULES; module++) {
            int offset = 0;
            while (offset < MODULE_WORDS) {
                List<Page> pages = List.of(Page.of(0, 0, frame++));
                for (Answer answer : Ports.run(new AddressScenario(Choices.DEFAULT, pages, units, wholePage))) {
                    Route expected = new Route(module, offset++, module < UNITS);
                    // AssertJ costs too much to call a billion times.
                    if (!expected.equals(answer)) {
                        assertThat(answer).as("physical address %d", covered).isEqualTo(expected);
                    }
                    covered++;
                }
            }
        }
        System.out.println("Decoded " + covered + " physical addresses");
        assertThat(covered).isEqualTo(1L << Geometry.DEFAULT.addressBits());
    }
}
