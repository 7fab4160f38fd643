package drisc.tck.kit;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.drivers.Driver;
import drisc.tck.drivers.Outcome;
import drisc.tck.drivers.Texts;
import drisc.tck.machine.Reference;
import drisc.tck.oracle.ReferenceTraces;
import drisc.tck.protocol.Packing;
import drisc.tck.protocol.Wire;
import drisc.tck.spi.Form;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Scenario;
import drisc.tck.stress.Stress;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WireTest {
    private static final List<Scenario> SCENARIOS = Stream.of(PortKind.values())
            .flatMap(port -> IntStream.range(0, 60).mapToObj(index -> Stress.scenario(port, 1, index, Altered.ALL)))
            .toList();

    @Test
    void aPackedScenarioComesBackWholeWithItsText() {
        assertThat(SCENARIOS)
                .map(scenario -> Texts.attach(scenario, Altered.ALL.withForms(Set.of(Form.TEXT))))
                .allMatch(scenario -> Packing.unpack(Scenario.class, Packing.pack(Scenario.class, scenario))
                        .equals(scenario));
    }

    @ParameterizedTest
    @EnumSource(Wire.class)
    void aHostedSimulatorGivesTheTracesThatItGivesInThisProcess(Wire wire) {
        try (Driver driver = Hosted.start(Reference.class, wire)) {
            assertThat(SCENARIOS)
                    .allMatch(scenario ->
                            driver.run(scenario).equals(new Outcome.Answered(ReferenceTraces.of(scenario))));
        }
    }

    @Test
    void largeScenariosGoFewerAtATime() {
        try (Driver driver = Hosted.start(Reference.class, Wire.JSON)) {
            driver.run(SCENARIOS.get(0));
            int whenIdle = driver.window();
            int sent = 0;
            for (; sent < driver.window(); sent++) {
                driver.send(SCENARIOS.get(sent % 60));
            }
            assertThat(sent).isBetween(2, whenIdle / 8);

            IntStream.range(0, sent).forEach(each -> driver.receive());
            assertThat(driver.window()).isEqualTo(whenIdle);
        }
    }
}
