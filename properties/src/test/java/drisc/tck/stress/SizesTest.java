package drisc.tck.stress;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.generators.Genome;
import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SizesTest {
    private static Stage stage(Declaration declaration, int size) {
        Stage stage = new Stage(
                new Setting(new SeededRandom(1), declaration, new Setting.Wish(Setting.Theme.ARITHMETIC, size)));
        stage.live.quiet = true;
        return stage;
    }

    private static List<Integer> resized(int size) {
        return IntStream.range(0, 500)
                .mapToObj(seed -> new Setting.Wish(Setting.Theme.MEMORY, size)
                        .resized(new SeededRandom(seed))
                        .size())
                .toList();
    }

    @Test
    void laterLapsTryOtherPowersOfTwoAndTheirNeighbours() {
        assertThat(resized(256)).contains(16, 127, 255, 256, 257, 511, 1024);
    }

    @Test
    void aSizeStaysNearTheSpecificationsLimit() {
        assertThat(resized(4096)).allMatch(size -> size > 0 && size <= Genome.MOST_ITEMS + 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {13, 255, 256, 257})
    void aFloodRunsItsInstructionExactlyAsOftenAsItsSize(int size) {
        Stage stage = stage(Declaration.of(""), size);
        Instruction flood = Instruction.of(Opcode.MUL, 0, 0, 0);
        List<Instruction> ran = new ArrayList<>();
        stage.live.beforeEachInstruction.add(ran::add);

        stage.assignments.often(flood);

        assertThat(ran).filteredOn(flood::equals).hasSize(size);
    }

    @Test
    void aTableThatRunsPastTheLastAddressIsCutThere() {
        Stage stage = stage(
                Declaration.of("", Feature.values()).withChoices(Choices.DEFAULT.with(new Geometry(14, 2, 2, 4))), 8);

        IntStream.rangeClosed(16_383, 16_385).forEach(physical -> stage.live.words.fill(physical, () -> 7));

        assertThat(stage.live.scenario(0).memory()).containsEntry(16_383, 7).doesNotContainKeys(16_384, 16_385);
    }
}
