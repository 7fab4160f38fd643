package drisc.tck.mutation.pit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurvivorsTest {
    @Test
    void eachLineExcusesOneSurvivorAndMustBeUsed(@TempDir Path work) throws IOException {
        Path list = Files.writeString(
                work.resolve("list.tsv"), "header\nBus\tread\tMath\tx\tequivalent\nBus\twrite\tMath\tx\tequivalent\n");
        MutantResult survivor = new MutantResult(new Mutant("Bus", "read", "Math", "x"), Fate.SURVIVED, "");
        assertThat(Survivors.differences(
                        List.of(
                                survivor,
                                survivor,
                                new MutantResult(new Mutant("Bus", "write", "Math", "x"), Fate.KILLED, "")),
                        list))
                .containsExactly(
                        "new survivor, not in list.tsv: Bus\tread\tMath\tx",
                        "listed in list.tsv, but no survivor: Bus\twrite\tMath\tx");
    }

    @Test
    void aLambdaKeepsItsNameWhenAnotherIsAddedBeforeIt() {
        assertThat(Mutant.of("Bus", "lambda$read$2", "Math", "true for Bus::lambda$read$2"))
                .isEqualTo(Mutant.of("Bus", "lambda$read$13", "Math", "true for Bus::lambda$read$13"))
                .isNotEqualTo(Mutant.of("Bus", "read", "Math", "true for Bus::read"));
    }

    @Test
    void aListedSurvivorMayTimeOutOnABusyMachine(@TempDir Path work) throws IOException {
        Path list = Files.writeString(work.resolve("list.tsv"), "header\nBus\tread\tMath\tx\tequivalent\n");
        assertThat(Survivors.differences(
                        List.of(new MutantResult(new Mutant("Bus", "read", "Math", "x"), Fate.TIMED_OUT, "")), list))
                .isEmpty();
    }
}
