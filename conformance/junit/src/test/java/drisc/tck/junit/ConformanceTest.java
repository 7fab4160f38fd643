package drisc.tck.junit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drisc.example.ExampleSimulator;
import drisc.tck.machine.Reference;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Port;
import drisc.tck.spi.Simulator;
import drisc.tck.spi.UnintScenario;
import drisc.tck.spi.UnintTrace;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;

class ConformanceTest {
    @TestFactory
    Stream<DynamicTest> theExamplePassesEveryRule() {
        return Conformance.of(ExampleSimulator::new).withSeed(2).tests();
    }

    @Test
    void aBrokenRuleFailsWithItsCounterexampleAndOtherPortsAreSkipped() {
        List<DynamicTest> tests = Conformance.of(() -> new Simulator() {
                    @Override
                    public Declaration declaration() {
                        return Declaration.of("always enabled");
                    }

                    @Override
                    public Optional<Port<UnintScenario, UnintTrace>> unint() {
                        return Optional.of(scenario -> new Reference()
                                .unint()
                                .orElseThrow()
                                .run(new UnintScenario(
                                        scenario.choices(),
                                        scenario.clocks().stream()
                                                .map(in -> new UnintScenario.Clock(
                                                        in.lines(), in.mask(), true, in.ackint()))
                                                .toList())));
                    }
                })
                .tests()
                .toList();
        assertThatThrownBy(named(tests, "UNINT-3 ")::execute)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("port unint", "enabled=0", "INT: expected 0, observed 1");
        assertThatThrownBy(named(tests, "CPU-1 ")::execute)
                .isInstanceOf(org.opentest4j.TestAbortedException.class)
                .hasMessageContaining("needs the machine port");
    }

    private static Executable named(List<DynamicTest> tests, String id) {
        return tests.stream()
                .filter(test -> test.getDisplayName().startsWith(id))
                .findFirst()
                .orElseThrow()
                .getExecutable();
    }
}
