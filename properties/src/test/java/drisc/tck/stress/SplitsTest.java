package drisc.tck.stress;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Opcode;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SplitsTest {
    @ParameterizedTest
    @EnumSource(names = {"INTERRUPTS", "EXCEPTIONS"})
    void aRoutineStartsByReadingWhatItsEntryHasOverwritten(Feature feature) {
        Set<Opcode> readers = EnumSet.noneOf(Opcode.class);
        for (int seed = 0; seed < 40; seed++) {
            SeededRandom random = new SeededRandom(seed);
            Attempts.program(
                    () -> new Setting(
                            random, Declaration.of("", feature), new Setting.Wish(Setting.Theme.ARITHMETIC, 4)),
                    stage -> {
                        LiveProgram live = stage.live;
                        live.beforeEachInstruction.add(i -> {
                            int routine = live.machine.register(feature == Feature.INTERRUPTS ? 60 : 59);
                            if (live.cameFrom == routine && routine > LiveProgram.START && i.a() > 60) {
                                readers.add(i.op());
                            }
                        });
                        Splits.run(stage);
                    });
        }
        assertThat(readers).contains(Opcode.IF_EQ0, Opcode.IF_NE0, Opcode.IF_LT, Opcode.MOD);
    }
}
