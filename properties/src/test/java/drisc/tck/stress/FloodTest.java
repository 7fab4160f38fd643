package drisc.tck.stress;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.generators.SeededRandom;
import drisc.tck.machine.Machine;
import drisc.tck.machine.Reference;
import drisc.tck.spi.AccessKind;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.MachineTrace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FloodTest {
    private static final Declaration ALL = Declaration.of("", Feature.values());

    static Stream<Flood> floods() {
        return Stream.of(ProcessorFloods.ALL, UnitFloods.ALL, QueueFloods.ALL).flatMap(List::stream);
    }

    private static Optional<LiveProgram> written(Flood flood, int seed, Declaration declaration) {
        return written(flood, seed, declaration, live -> {});
    }

    /** The last attempt, unless that got stuck too. Each attempt is first shown to the watcher. */
    private static Optional<LiveProgram> written(
            Flood flood, int seed, Declaration declaration, Consumer<LiveProgram> watcher) {
        List<LiveProgram> attempts = new ArrayList<>();
        Attempts.program(() -> new Setting(new SeededRandom(seed), declaration, flood.wish()), stage -> {
            attempts.add(stage.live);
            watcher.accept(stage.live);
            flood.run(stage, true);
        });
        return Optional.of(attempts.get(attempts.size() - 1)).filter(live -> live.machine.ended());
    }

    @ParameterizedTest
    @MethodSource("floods")
    void mostlyItRunsItsCourse(Flood flood) {
        assertThat(IntStream.range(0, 8).boxed().flatMap(seed -> written(flood, seed, ALL).stream()))
                .filteredOn(live -> Math.max(live.machine.steps(), live.events)
                        > flood.wish().size())
                .hasSizeGreaterThan(5);
    }

    @Test
    void aCountOfStoresComesRoundBetweenTwoLoadsOfTheWord() {
        Flood stores = ProcessorFloods.ALL.get(0);
        LiveProgram live = written(stores, 1, ALL).orElseThrow();
        List<MachineTrace.Access> all = new Reference()
                .machine().orElseThrow().run(live.scenario(0)).steps().stream()
                        .flatMap(step -> step.accesses().stream())
                        .toList();
        int flood = IntStream.range(0, all.size())
                .filter(i -> all.subList(i, i + 100).stream().allMatch(access -> access.kind() == AccessKind.WRITE))
                .findFirst()
                .orElseThrow();
        int loaded = IntStream.range(0, flood)
                .filter(i -> all.get(i).offset() == all.get(flood).offset())
                .max()
                .orElseThrow();
        MachineTrace.Access before = all.get(loaded);
        List<MachineTrace.Access> between = all.stream()
                .skip(loaded + 1L)
                .takeWhile(access -> access.kind() == AccessKind.WRITE || access.offset() != before.offset())
                .toList();
        assertThat(before.kind()).isEqualTo(AccessKind.READ);
        assertThat(between)
                .filteredOn(access -> access.kind() == AccessKind.WRITE)
                .hasSize(4096);
        assertThat(all.get(loaded + between.size() + 1).value()).isNotEqualTo(before.value());
    }

    @Test
    void someFloodStoresToTwoThousandPartsOfM() {
        assertThat(ProcessorFloods.ALL)
                .anyMatch(flood -> written(flood, 1, ALL)
                        .filter(live -> live.addresses.stream()
                                        .map(address -> address >>> 10)
                                        .distinct()
                                        .count()
                                > 2048)
                        .isPresent());
    }

    @Test
    void inSomeFloodEveryUnitAsksAtOnce() {
        assertThat(UnitFloods.ALL).anyMatch(flood -> stepsHeldBack(flood, lines -> lines == -1) > 0);
    }

    @Test
    void inSomeFloodOnlyTheEnableBitHoldsARequestBackForLong() {
        assertThat(UnitFloods.ALL)
                .filteredOn(
                        flood -> flood.wish().theme() == Setting.Theme.INTERRUPTS && flood.count() == Flood.Count.EXACT)
                .anyMatch(flood ->
                        stepsHeldBack(flood, lines -> lines != 0) > flood.wish().size());
    }

    @Test
    void aRequestWaitsAllThroughAFloodOfStores() {
        Flood stores = ProcessorFloods.ALL.get(0);
        assertThat(stepsHeldBack(stores, lines -> lines != 0))
                .isGreaterThan(stores.wish().size());
    }

    /** The steps in which interrupts are disabled, and the unmasked lines that are raised pass that test. */
    private static int stepsHeldBack(Flood flood, IntPredicate wanted) {
        AtomicInteger steps = new AtomicInteger();
        Consumer<LiveProgram> counting = live -> {
            Machine machine = live.machine;
            steps.set(0);
            live.beforeEachStep.add(() -> steps.addAndGet(
                    !machine.enabled() && wanted.test(machine.bus().lines() & machine.unmasked()) ? 1 : 0));
        };
        return written(flood, 3, ALL, counting).isPresent() ? steps.get() : 0;
    }

    @Test
    void aFloodOfWhatASimulatorLacksIsOnlyAnEnd() {
        assertThat(Stream.of(UnitFloods.ALL, QueueFloods.ALL, List.of(ProcessorFloods.ALL.get(2)))
                        .flatMap(List::stream))
                .allMatch(flood -> written(flood, 1, Declaration.of(""))
                                .orElseThrow()
                                .machine
                                .steps()
                        == 1);
    }
}
