package drisc.tck.stress;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.generators.SeededRandom;
import drisc.tck.machine.Reference;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineTrace;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HotCodeTest {
    private static final int TURNS = 40;

    private static Stage stage(int seed, Setting.Theme theme, Feature... features) {
        Stage stage = new Stage(
                new Setting(new SeededRandom(seed), Declaration.of("", features), new Setting.Wish(theme, TURNS)));
        stage.routines.listen();
        return stage;
    }

    private static List<MachineTrace.Step> steps(Stage stage) {
        return new Reference()
                .machine()
                .orElseThrow()
                .run(stage.live.scenario(0))
                .steps();
    }

    /** How many different instructions ran at an address that had already run that often. */
    private static int hotInstructions(Feature... features) {
        Stage stage = stage(1, Setting.Theme.ARITHMETIC, features);
        Map<Integer, Integer> runs = new HashMap<>();
        Set<Instruction> hot = new HashSet<>();
        stage.live.beforeEachInstruction.add(i -> {
            if (runs.merge(stage.live.cameFrom, 1, Integer::sum) > TURNS) {
                hot.add(i);
            }
        });
        WornGround.run(stage, Chains.actions(stage), 1000);
        assertThat(steps(stage))
                .hasSizeGreaterThanOrEqualTo(1000)
                .last()
                .matches(step -> step.ic() == stage.live.here());
        return hot.size();
    }

    @Test
    void onWornGroundHundredsOfDifferentInstructionsAreHot() {
        assertThat(hotInstructions(Feature.values())).isGreaterThan(400);
    }

    @Test
    void withoutTablesTheSameCodeRunsCold() {
        assertThat(hotInstructions()).isZero();
    }

    @Test
    void gatesMeetTheirRequestsOnlyOnceTheyAreHot() {
        List<Long> late = IntStream.range(0, 10)
                .mapToObj(seed -> {
                    Stage stage = stage(seed, Setting.Theme.INTERRUPTS, Feature.INTERRUPTS);
                    Gates.run(stage);
                    List<MachineTrace.Step> steps = steps(stage);
                    assertThat(steps.subList(0, 10 * TURNS))
                            .allMatch(step -> step.acks().isEmpty());
                    return steps.stream().filter(step -> !step.acks().isEmpty()).count();
                })
                .toList();
        assertThat(late).filteredOn(acks -> acks > 10).hasSizeGreaterThan(7);
    }
}
