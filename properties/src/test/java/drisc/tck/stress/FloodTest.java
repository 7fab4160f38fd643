package drisc.tck.stress;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.generators.SeededRandom;
import drisc.tck.machine.Reference;
import drisc.tck.spi.AccessKind;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.MachineTrace;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FloodTest {
    private static final Declaration ALL = Declaration.of("", Feature.values());

    static Stream<Flood> floods() {
        return Stream.concat(ProcessorFloods.ALL.stream(), UnitFloods.ALL.stream());
    }

    /** Empty if the program got stuck. */
    private static Optional<LiveProgram> written(Flood flood, int seed, Declaration declaration) {
        Stage stage = new Stage(new Setting(new SeededRandom(seed), declaration, flood.theme(), flood.times()));
        try {
            stage.routines.listen();
            flood.run(stage);
            return Optional.of(stage.live);
        } catch (LiveProgram.Over over) {
            return Optional.empty();
        }
    }

    @ParameterizedTest
    @MethodSource("floods")
    void mostlyItRunsItsCourse(Flood flood) {
        assertThat(IntStream.range(0, 8).boxed().flatMap(seed -> written(flood, seed, ALL).stream()))
                .filteredOn(live -> Math.max(live.machine.steps(), live.events.size()) > flood.times())
                .hasSizeGreaterThan(4);
    }

    @Test
    void aCountOfStoresComesRoundBetweenTwoLoadsOfTheWord() {
        LiveProgram live = written(ProcessorFloods.ALL.get(0), 1, ALL).orElseThrow();
        List<MachineTrace.Access> all = new Reference()
                .machine().orElseThrow().run(live.scenario(0)).steps().stream()
                        .flatMap(step -> step.accesses().stream())
                        .toList();
        MachineTrace.Access before = all.get(0);
        List<MachineTrace.Access> between = all.stream()
                .skip(1)
                .takeWhile(access -> access.kind() == AccessKind.WRITE || access.offset() != before.offset())
                .toList();
        assertThat(between)
                .filteredOn(access -> access.kind() == AccessKind.WRITE)
                .hasSize(4096);
        assertThat(all.get(between.size() + 1).value()).isNotEqualTo(before.value());
    }

    @Test
    void aSimulatorIsSparedTheFloodsOfWhatItLacks() {
        assertThat(UnitFloods.ALL)
                .allMatch(flood -> written(flood, 1, Declaration.of(""))
                                .orElseThrow()
                                .machine
                                .steps()
                        == 0);
    }
}
