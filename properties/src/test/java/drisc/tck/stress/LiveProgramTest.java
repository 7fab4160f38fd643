package drisc.tck.stress;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.generators.Genome;
import drisc.tck.generators.SeededRandom;
import drisc.tck.machine.Reference;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LiveProgramTest {
    private static Stage stage(int seed, Setting.Theme theme) {
        return new Stage(
                new Setting(new SeededRandom(seed), Declaration.of("", Feature.values()), new Setting.Wish(theme, 20)));
    }

    private static List<Integer> path(LiveProgram live) {
        return new Reference()
                .machine().orElseThrow().run(live.scenario(0)).steps().stream()
                        .map(MachineTrace.Step::ic)
                        .toList();
    }

    @Test
    void aRunComesBackFromBeyondAJumpsReach() {
        LiveProgram live = stage(1, Setting.Theme.ARITHMETIC).live;
        live.quiet = true;
        live.layout.prepareForCode(-9);
        live.jumpTo(-9);
        live.moveToOpenGround();
        assertThat(path(live)).containsExactly(-9, LiveProgram.START + 3);
    }

    @Test
    void aHabitsArrivalsComeAgainInEachTurn() {
        List<Integer> arrivals = IntStream.range(0, 30)
                .mapToObj(seed -> {
                    Stage stage = stage(seed, Setting.Theme.QUEUES);
                    Habit habit = Habit.form(stage, 6);
                    int once = stage.live.events.size();
                    stage.assignments.set(stage.operands.counter, 2);
                    stage.live.run(
                            List.of(Instruction.of(Opcode.CALL, stage.live.given(habit.entry()), stage.operands.link)),
                            9 * habit.steps());
                    int turns = Collections.frequency(path(stage.live), habit.entry());
                    assertThat(turns).isGreaterThan(1);
                    assertThat(stage.live.events).hasSize(Math.min(Genome.MOST_ITEMS, turns * once));
                    return once;
                })
                .toList();
        assertThat(arrivals).anyMatch(once -> once > 0);
    }

    @Test
    void eachConstantIsNudgedOnceAndPutBack() {
        Stage stage = stage(1, Setting.Theme.ARITHMETIC);
        LiveProgram live = stage.live;
        live.quiet = true;
        int constant = live.given(77);
        int sum = live.given(0);
        int loaded = live.given(0);
        stage.assignments.set(loaded, 1 << 20);
        Instruction load = live.layout.code.get(live.setting.hardware.main(live.here() - 1));
        Supplier<List<Integer>> values = () -> List.of(
                live.machine.register(constant),
                live.machine.bus().memory().read(live.setting.hardware.main(load.k())),
                live.machine.register(sum));
        Nudges nudges = new Nudges(stage);
        nudges.note(load);
        nudges.note(Instruction.of(Opcode.ADD, sum, constant, sum));
        List<Integer> usual = List.of(77, 1 << 20, 0);
        List<Integer> changed = new ArrayList<>();
        for (int turn = 0; turn < 2; turn++) {
            nudges.next();
            IntStream.range(0, 3)
                    .filter(i -> !values.get().get(i).equals(usual.get(i)))
                    .forEach(changed::add);
            nudges.undo();
            assertThat(values.get()).isEqualTo(usual);
        }
        assertThat(changed).containsExactlyInAnyOrder(0, 1);
    }
}
