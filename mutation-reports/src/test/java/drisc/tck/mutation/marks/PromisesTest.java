package drisc.tck.mutation.marks;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.grading.rubric.Rubric;
import drisc.tck.mutation.catalogue.Catalogue;
import drisc.tck.mutation.catalogue.Variant;
import drisc.tck.protocol.Greeting;
import drisc.tck.spi.PortKind;
import org.junit.jupiter.api.Test;

class PromisesTest {
    private static boolean withholdsAPort(Variant variant) {
        return Greeting.of(variant.load()).ports().size() < PortKind.values().length;
    }

    @Test
    void aFaultThatWithholdsPortsIsMarkedWithThemAll() {
        assertThat(Catalogue.faulty()).anyMatch(PromisesTest::withholdsAPort);
        assertThat(new Promises(Rubric.standard()).faults()).isNotEmpty().noneMatch(PromisesTest::withholdsAPort);
    }
}
