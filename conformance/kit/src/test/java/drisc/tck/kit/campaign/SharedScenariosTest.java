package drisc.tck.kit.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Scenario;
import drisc.tck.stress.Stress;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SharedScenariosTest {
    private static final Declaration USUAL = Declaration.of("one student", Feature.values());

    private int made;

    private Scenario first(Declaration declaration, long seed) {
        return SharedScenarios.of(declaration, seed, 1)
                .make("stress", 0, Optional.empty(), () -> {
                    made++;
                    return Stress.scenario(PortKind.MACHINE, seed, 0, declaration);
                })
                .scenario();
    }

    @BeforeEach
    void theProcessHasRunACheck() {
        SharedScenarios.of(USUAL, 0, 1);
    }

    @Test
    void simulatorsThatDeclareOneMachineShareAScenario() {
        assertThat(first(USUAL, 77)).isEqualTo(first(Declaration.of("another", Feature.values()), 77));
        assertThat(made).isEqualTo(1);
    }

    @Test
    void anotherMachineOrSeedGetsItsOwn() {
        Scenario usual = first(USUAL, 78);

        assertThat(first(USUAL.withChoices(Choices.DEFAULT.with(Choices.Linkage.PCB)), 78))
                .isNotEqualTo(usual);
        assertThat(first(USUAL, 79)).isNotEqualTo(usual);
    }

    @Test
    void onlyTheLastThreeSetsAreKept() {
        IntStream.rangeClosed(81, 84).forEach(seed -> first(USUAL, seed));
        first(USUAL, 82);
        assertThat(made).isEqualTo(4);

        first(USUAL, 81);
        assertThat(made).isEqualTo(5);
    }
}
