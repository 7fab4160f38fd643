package drisc.tck.stress;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.generators.SeededRandom;
import drisc.tck.machine.Reference;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.stress.Setting.Theme;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MarathonsTest {
    private static MachineScenario leftovers(int seed) {
        return Attempts.program(
                () -> new Setting(
                        new SeededRandom(seed),
                        Declaration.of("", Feature.values()),
                        new Setting.Wish(Theme.ARITHMETIC, 256)),
                Marathons::leftovers);
    }

    private static MachineTrace run(MachineScenario scenario) {
        return new Reference().machine().orElseThrow().run(scenario);
    }

    @Test
    void aProgramReadsBothEarlyAndLateWordsOfTheThousandsThatItsLikeLeft() {
        Map<Integer, Integer> left = new HashMap<>(run(leftovers(1)).memory());
        left.values().removeIf(word -> word == 0);
        MachineScenario next = leftovers(2);
        int offsetBits = next.choices().geometry().offsetBits();

        List<Integer> readAsZero = run(next).steps().stream()
                .flatMap(step -> step.accesses().stream())
                .filter(access -> access.value() == 0)
                .map(access -> access.module() << offsetBits | access.offset())
                .filter(left::containsKey)
                .sorted()
                .toList();

        assertThat(left).hasSizeGreaterThan(3000);
        assertThat(readAsZero.get(readAsZero.size() - 1) - readAsZero.get(0)).isGreaterThan(3000);
    }
}
