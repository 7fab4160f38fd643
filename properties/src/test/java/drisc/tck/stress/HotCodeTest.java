package drisc.tck.stress;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.generators.Arithmetic;
import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.machine.Reference;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    /** A drill, and for each address the instructions that the writer's run executed there, with their first operands. */
    private record Drilled(Stage stage, Map<Integer, List<Ran>> runs) {
        Stream<List<Ran>> hot() {
            return runs.values().stream().filter(ran -> ran.size() > TURNS);
        }
    }

    private record Ran(Instruction instruction, int operand, int step) {}

    /** Those of the first 30 that do not get stuck. */
    private static List<Drilled> drills(Setting.Theme theme, Feature... features) {
        List<Drilled> drills = new ArrayList<>();
        for (int seed = 0; seed < 30; seed++) {
            Drilled drilled = new Drilled(stage(seed, theme, features), new HashMap<>());
            LiveProgram live = drilled.stage().live;
            live.beforeEachInstruction.add(i -> drilled.runs()
                    .computeIfAbsent(live.cameFrom, address -> new ArrayList<>())
                    .add(new Ran(i, live.machine.register(i.a()), live.machine.steps())));
            try {
                Drill.wide(drilled.stage(), seed);
            } catch (LiveProgram.Over stuck) {
                continue;
            }
            drills.add(drilled);
        }
        assertThat(drills).hasSizeGreaterThan(15);
        return drills;
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void inSomeDrillEachComputationAndTestGetsANewOperandOnlyOnceItIsHot(boolean hasEveryFeature) {
        Set<Opcode> tried =
                drills(Setting.Theme.ARITHMETIC, hasEveryFeature ? Feature.values() : new Feature[0]).stream()
                        .flatMap(Drilled::hot)
                        .filter(runs -> operands(runs.subList(0, TURNS - 3)) == 1 && operands(runs) > 2)
                        .map(runs -> runs.get(0).instruction().op())
                        .collect(Collectors.toSet());

        assertThat(tried)
                .containsAll(Snippets.CONDITIONALS)
                .containsAll(Snippets.ARITHMETIC.stream()
                        .filter(op -> hasEveryFeature || !Arithmetic.divides(op))
                        .toList());
    }

    private static long operands(List<Ran> runs) {
        return runs.stream().map(Ran::operand).distinct().count();
    }

    @Test
    void drillsMeetTheirRequestsOnlyOnceTheyAreHotAndThenAtManyInstructions() {
        int hot = 0;
        int interrupted = 0;
        for (Drilled drilled : drills(Setting.Theme.INTERRUPTS, Feature.INTERRUPTS)) {
            List<MachineTrace.Step> steps = steps(drilled.stage());
            Predicate<Ran> acknowledges =
                    ran -> !steps.get(ran.step() - 1).acks().isEmpty();
            assertThat(steps.subList(20, 10 * TURNS))
                    .allMatch(step -> step.acks().isEmpty());
            for (List<Ran> runs : drilled.hot().toList()) {
                hot++;
                interrupted += runs.stream().anyMatch(acknowledges) ? 1 : 0;
            }
        }
        assertThat(interrupted).isGreaterThan(hot / 3);
    }
}
