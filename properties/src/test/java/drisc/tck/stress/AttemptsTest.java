package drisc.tck.stress;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.generators.SeededRandom;
import drisc.tck.machine.Reference;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

class AttemptsTest {
    /** By attempt, the number that each of its actions drew. */
    private final List<List<Integer>> drawn = new ArrayList<>();

    /** Of three actions, the third spins for ever in the attempts that pass that test. */
    private MachineTrace.Status ending(IntPredicate spins) {
        return new Reference()
                .machine()
                .orElseThrow()
                .run(Attempts.program(
                        () -> new Setting(
                                new SeededRandom(1), Declaration.of(""), new Setting.Wish(Setting.Theme.ARITHMETIC, 3)),
                        stage -> {
                            List<Integer> numbers = new ArrayList<>();
                            drawn.add(numbers);
                            stage.until(3, () -> {
                                numbers.add(stage.random.bits());
                                stage.live.run(Opcode.GOTO, numbers.size() == 3 && spins.test(drawn.size()) ? 0 : 1);
                            });
                        }))
                .status();
    }

    @Test
    void aProgramThatEndsIsWrittenOnce() {
        assertThat(ending(attempt -> false)).isEqualTo(MachineTrace.Status.END);
        assertThat(drawn).hasSize(1);
    }

    @Test
    void aStuckProgramKeepsItsEarlierActionsAndChangesTheLast() {
        assertThat(ending(attempt -> attempt == 1)).isEqualTo(MachineTrace.Status.END);
        assertThat(drawn).hasSize(2);
        assertThat(drawn.get(1))
                .startsWith(drawn.get(0).get(0), drawn.get(0).get(1))
                .doesNotContain(drawn.get(0).get(2));
    }

    @Test
    void oneThatAlwaysGetsStuckIsSentAsItIs() {
        assertThat(ending(attempt -> true)).isEqualTo(MachineTrace.Status.LIMIT);
        assertThat(drawn).hasSize(5);
        assertThat(drawn.get(2).get(1)).isNotEqualTo(drawn.get(0).get(1));
    }
}
