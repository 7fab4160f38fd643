package drisc.tck.stress;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MotifTest {
    private static final List<List<Motif>> DRILLED = List.of(
            Motifs.SINGLES, Motifs.IDIOMS, Motifs.PAIRS, Motifs.ACCESSES, Motifs.STREAMS, Motifs.GATES, Motifs.JUMPS);

    private static Site site(Motif motif, int seed, Feature... features) {
        Setting.Wish wish = new Setting.Wish(Setting.Theme.MEMORY, 20);
        return new Site(
                new Stage(new Setting(new SeededRandom(seed), Declaration.of("", features), wish)), motif, 9000, 77);
    }

    private static List<Instruction> code(String text, int seed) {
        return site(Motif.deck(text).get(0), seed, Feature.values()).code;
    }

    @Test
    void barsAndStarsMakeMotifsAndSlashesDoNot() {
        assertThat(Motif.deck("ADD|SUB x y|z t")).hasSize(4).doesNotHaveDuplicates();
        assertThat(Motif.deck("TEST* x\nADD/SUB/TEST x y t")).hasSize(7);
    }

    @Test
    void chancePicksAmongSlashesAndFamilies() {
        assertThat(IntStream.range(0, 80)
                        .mapToObj(seed -> code("MOVE/TEST x t", seed).get(0).op())
                        .distinct())
                .hasSize(7)
                .contains(Opcode.MOVE, Opcode.IF_GE0);
    }

    @Test
    void aRoleKeepsItsRegisterAndGivesAConstantItsValue() {
        List<Instruction> code = code("MULI x y t DI; IF_LT0 t y", 1);

        assertThat(code.get(0))
                .isEqualTo(Instruction.of(
                                Opcode.MULI, code.get(0).a(), 77, code.get(1).a())
                        .withFlags(true, false));
        assertThat(code.get(1))
                .isEqualTo(Instruction.of(Opcode.IF_LT0, code.get(0).c(), 2));
        assertThat(code).hasSize(3);
    }

    @Test
    void everyMotifCanBeWrittenWhateverChancePicksAndWhateverIsDeclared() {
        Stream.concat(DRILLED.stream(), Stream.of(Motifs.FACTS))
                .flatMap(List::stream)
                .forEach(motif -> IntStream.range(0, 12)
                        .forEach(seed -> assertThat(
                                        site(motif, seed, seed % 2 == 0 ? Feature.values() : new Feature[0]).code)
                                .hasSizeGreaterThanOrEqualTo(motif.lines().size())));
    }

    @Test
    void aLapDrillsEveryMotifForAtLeastThirtyTwoTurns() {
        List<Motif> hot = Regimen.ALL.stream()
                .filter(regimen -> regimen.turns() > 32)
                .flatMap(regimen ->
                        IntStream.range(0, regimen.drills()).boxed().flatMap(nth -> regimen.motifs(nth).stream()))
                .toList();

        DRILLED.forEach(deck -> assertThat(hot).containsAll(deck));
    }
}
