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
import drisc.tck.stress.Drill.Round;
import drisc.tck.stress.Setting.Theme;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DrillTest {
    private static final int TURNS = 40;
    private static final int SEEDS = 20;

    /** An instruction that the writer's run executed, with its address and its operands. */
    private record Ran(Instruction instruction, int address, int a, int b, int step) {}

    private record Drilled(List<Ran> all, List<MachineTrace.Step> steps) {
        /** For each address that ran more often than the loop was warmed, its runs. */
        Stream<List<Ran>> hot() {
            Map<Integer, List<Ran>> byAddress = all.stream().collect(Collectors.groupingBy(Ran::address));
            return byAddress.values().stream().filter(runs -> runs.size() > TURNS);
        }

        boolean acknowledges(Ran ran) {
            return !steps.get(ran.step() - 1).acks().isEmpty();
        }

        int cameFrom(Ran ran) {
            return all.get(all.indexOf(ran) - 1).address();
        }
    }

    /** Empty if it got stuck. */
    private static Optional<Drilled> drill(int seed, List<Motif> motifs, int rounds, Round round, Feature... features) {
        Stage stage = new Stage(new Setting(
                new SeededRandom(seed), Declaration.of("", features), new Setting.Wish(Theme.ARITHMETIC, TURNS)));
        LiveProgram live = stage.live;
        List<Ran> all = new ArrayList<>();
        live.beforeEachInstruction.add(i -> all.add(new Ran(
                i, live.cameFrom, live.machine.register(i.a()), live.machine.register(i.b()), live.machine.steps())));
        try {
            stage.routines.listen();
            Drill.run(stage, motifs, rounds, List.of(round));
        } catch (LiveProgram.Over over) {
            if (live.isStuck()) {
                return Optional.empty();
            }
        }
        return Optional.of(new Drilled(
                all,
                new Reference().machine().orElseThrow().run(live.scenario(0)).steps()));
    }

    private static List<Drilled> drills(String motif, int rounds, Round round, Feature... features) {
        List<Drilled> drills = IntStream.range(0, SEEDS)
                .boxed()
                .flatMap(seed -> drill(seed, Motif.deck(motif), rounds, round, features).stream())
                .toList();
        assertThat(drills).hasSizeGreaterThan(SEEDS * 2 / 3);
        return drills;
    }

    private static Stream<List<Ran>> hot(Drilled drilled, Opcode op) {
        return drilled.hot().filter(runs -> runs.get(0).instruction().op() == op);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void eachComputationAndTestGetsANewOperandOnlyOnceItIsHot(boolean hasEveryFeature) {
        Feature[] features = hasEveryFeature ? Feature.values() : new Feature[0];
        Set<Opcode> tried = IntStream.range(0, 3 * Motifs.SINGLES.size())
                .boxed()
                .flatMap(nth -> drill(nth, List.of(Motifs.SINGLES.get(nth / 3)), 9, Round.OF_SITES, features).stream())
                .flatMap(Drilled::hot)
                .filter(runs -> operands(runs.subList(0, TURNS)) == 1 && operands(runs) > 2)
                .map(runs -> runs.get(0).instruction().op())
                .collect(Collectors.toSet());

        assertThat(tried).containsAll(Snippets.CONDITIONALS).containsAll(Snippets.ARITHMETIC);
    }

    private static long operands(List<Ran> runs) {
        return runs.stream().map(Ran::a).distinct().count();
    }

    @Test
    void aHotSubtractionOverflowsInMostDrills() {
        assertThat(drills("SUB x y t; IF_LT0 t", 20, Round.OF_SITES))
                .filteredOn(drilled -> hot(drilled, Opcode.SUB)
                        .flatMap(List::stream)
                        .anyMatch(ran -> Arithmetic.overflows(Opcode.SUB, ran.a(), ran.b())))
                .hasSizeGreaterThan(SEEDS * 2 / 3);
    }

    @Test
    void aRoundOfInterruptsStopsEachComputationOnlyOnceItIsHot() {
        assertThat(drills("MUL|AND|OR x y t", 3, Round.OF_INTERRUPTS, Feature.INTERRUPTS))
                .filteredOn(drilled -> Stream.of(Opcode.MUL, Opcode.AND, Opcode.OR)
                        .allMatch(op -> hot(drilled, op)
                                .anyMatch(runs -> runs.stream().limit(TURNS).noneMatch(drilled::acknowledges)
                                        && runs.stream().anyMatch(drilled::acknowledges))))
                .hasSizeGreaterThan(SEEDS * 2 / 3);
    }

    @Test
    void aRoundOfEntriesJumpsBetweenTheTwoOfAPair() {
        assertThat(drills("CLEAR t; ORI t y t", 16, Round.OF_ENTRIES))
                .allMatch(drilled -> hot(drilled, Opcode.ORI)
                        .flatMap(List::stream)
                        .anyMatch(ran -> ran.a() != 0 && drilled.cameFrom(ran) != ran.address() - 1));
    }

    @Test
    void hotBranchesReachFarBothWays() {
        List<Integer> distances =
                drills("IF_EQ0|IF_NE0|IF_LT0|IF_GE0|IF_GT0|IF_LE0 x", 1, Round.OF_SITES, Feature.values()).stream()
                        .flatMap(Drilled::hot)
                        .map(runs -> runs.get(0).instruction())
                        .filter(i -> Snippets.CONDITIONALS.contains(i.op()))
                        .map(Instruction::k)
                        .toList();

        assertThat(distances).anyMatch(k -> k > 512).anyMatch(k -> k < -512);
    }

    @Test
    void someLoopsCountUpToABoundThatChangesInTheMiddleOfTheirFirstRun() {
        assertThat(IntStream.range(0, 5 * SEEDS)
                        .boxed()
                        .flatMap(seed -> drill(seed, List.of(), 1, Round.OF_SITES, Feature.INTERRUPTS).stream()))
                .anyMatch(drilled -> hot(drilled, Opcode.IF_LT)
                        .anyMatch(runs -> runs.stream()
                                        .takeWhile(ran -> ran.a() < ran.b())
                                        .map(Ran::b)
                                        .distinct()
                                        .count()
                                > 1));
    }
}
