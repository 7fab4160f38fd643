package drisc.tck.stress;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.generators.SeededRandom;
import drisc.tck.machine.Reference;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.MachineTrace;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundStepsTest {
    private static MachineTrace trace(RoundSteps.Event event) {
        return new Reference()
                .machine()
                .orElseThrow()
                .run(Attempts.program(
                        () -> new Setting(
                                new SeededRandom(1),
                                Declaration.of("", Feature.INTERRUPTS, Feature.EXCEPTIONS),
                                new Setting.Wish(Setting.Theme.INTERRUPTS, 4096)),
                        stage -> RoundSteps.run(stage, event)));
    }

    @ParameterizedTest
    @CsvSource({
        "REQUEST, 1024, 4096",
        "REQUEST_A_STEP_LATER, 1025, 4097",
        "ENABLING, 1025, 4097",
        "DISABLING, 1027, 4099"
    })
    void interruptsAreTakenJustInThoseSteps(RoundSteps.Event event, int early, int late) {
        List<MachineTrace.Step> steps = trace(event).steps();
        assertThat(IntStream.rangeClosed(1, steps.size())
                        .filter(step -> !steps.get(step - 1).acks().isEmpty()))
                .containsExactly(early, late);
    }

    @Test
    void oneEndsInTheRoundStep() {
        MachineTrace trace = trace(RoundSteps.Event.END);
        assertThat(trace.status()).isEqualTo(MachineTrace.Status.END);
        assertThat(trace.steps()).hasSize(4096);
    }
}
