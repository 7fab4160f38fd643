package drisc.tck.stress;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.PortKind;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TwinsTest {
    private static final Map<String, Function<MachineScenario, Object>> PARTS = Map.of(
            "registers", MachineScenario::registers,
            "code", MachineScenario::code,
            "memory", MachineScenario::memory,
            "pages", MachineScenario::pages,
            "requests", MachineScenario::requests);

    @Test
    void eachPartIsSometimesAllThatTellsAProgramFromTheOneBefore() {
        Declaration all = Declaration.of("", Feature.values());
        List<MachineScenario> lap = IntStream.range(0, Stress.inALap(PortKind.MACHINE) / 2)
                .mapToObj(index -> (MachineScenario) Stress.scenario(PortKind.MACHINE, 1, index, all))
                .toList();
        Set<String> alone = new HashSet<>();
        for (int index = 1; index < lap.size(); index++) {
            MachineScenario first = lap.get(index - 1);
            MachineScenario second = lap.get(index);
            List<String> changed = PARTS.entrySet().stream()
                    .filter(part ->
                            !part.getValue().apply(first).equals(part.getValue().apply(second)))
                    .map(Map.Entry::getKey)
                    .toList();
            if (changed.size() == 1) {
                alone.addAll(changed);
            }
        }

        assertThat(alone).containsExactlyInAnyOrder("code", "memory", "pages", "requests");
    }
}
