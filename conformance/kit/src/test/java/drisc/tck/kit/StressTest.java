package drisc.tck.kit;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.assembler.Printer;
import drisc.tck.assembler.ScenarioDraft;
import drisc.tck.drivers.InProcessDriver;
import drisc.tck.kit.campaign.Job;
import drisc.tck.kit.campaign.Jobs;
import drisc.tck.kit.shrink.Edit;
import drisc.tck.oracle.Oracle;
import drisc.tck.oracle.ReferenceTraces;
import drisc.tck.rules.Features;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Scenario;
import drisc.tck.stress.Stress;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StressTest {
    /** One scenario in this many is tried. */
    private static final int STRIDE = 11;

    static Stream<Declaration> declarations() {
        Choices others = Choices.DEFAULT.with(Choices.Linkage.PCB).with(Choices.MaskOrder.MSB_FIRST);
        return Stream.concat(
                Stream.of(
                                Geometry.DEFAULT,
                                new Geometry(14, 2, 2, 4),
                                new Geometry(32, 2, 3, 26),
                                new Geometry(20, 9, 3, 11),
                                new Geometry(16, 12, 32, 4))
                        .map(geometry -> Altered.ALL.withChoices(Choices.DEFAULT.with(geometry))),
                Stream.of(
                        Altered.ALL.withChoices(others),
                        Declaration.of("", Feature.INTERRUPTS).withChoices(others),
                        Declaration.of("", Feature.INTERRUPTS, Feature.MMU, Feature.QUEUE_UNIT)
                                .withMissingOpcodes(Set.of(Opcode.CALL, Opcode.MUL)),
                        Declaration.of("")));
    }

    private static List<Scenario> sample(PortKind port, long seed, Declaration declaration) {
        return sample(port, seed, declaration, 0);
    }

    private static List<Scenario> sample(PortKind port, long seed, Declaration declaration, int first) {
        return IntStream.iterate(first, index -> index < first + Stress.inALap(port), index -> index + STRIDE)
                .mapToObj(index -> Stress.scenario(port, seed, index, declaration))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("declarations")
    void scenariosAreWellFormedAndMostCanBeSent(Declaration declaration) {
        for (PortKind port : PortKind.values()) {
            List<Scenario> scenarios = sample(port, 1, declaration);
            assertThat(scenarios).allMatch(scenario -> Edit.isValid(scenario, Printer.print(scenario)));
            assertThat(scenarios.stream()
                            .filter(new Oracle(declaration)::canJudgeEveryRun)
                            .count())
                    .isGreaterThanOrEqualTo(scenarios.size() * (Features.needNoScreening(declaration) ? 4L : 3L) / 4);
        }
    }

    @ParameterizedTest
    @MethodSource("declarations")
    void theResizedProgramsOfLaterLapsAreWellFormed(Declaration declaration) {
        assertThat(sample(PortKind.MACHINE, 1, declaration, Stress.inALap(PortKind.MACHINE)))
                .allMatch(scenario -> Edit.isValid(scenario, Printer.print(scenario)));
    }

    @Test
    void aSeedRepeatsAndAnotherDoesNot() {
        assertThat(sample(PortKind.MACHINE, 1, Altered.ALL))
                .isEqualTo(sample(PortKind.MACHINE, 1, Altered.ALL))
                .doesNotContainAnyElementsOf(sample(PortKind.MACHINE, 2, Altered.ALL));
    }

    /** A program that the writer's run and the finished scenario disagree on would get lost, and fetch blank words. */
    @Test
    void mostProgramsRunToTheirEnd() {
        List<Scenario> programs = sample(PortKind.MACHINE, 1, Altered.ALL);
        assertThat(programs)
                .filteredOn(program -> ((MachineTrace) ReferenceTraces.of(program)).status() == MachineTrace.Status.END)
                .hasSizeGreaterThan(programs.size() * 2 / 3);
    }

    @Test
    void eachLaterLapHasFourTimesAsManyAndNoneComesTwice() {
        Jobs jobs = new Jobs(List.of(), Altered.ALL, 1);
        List<List<Long>> laps = new ArrayList<>();
        while (jobs.nextLap(3 * Settings.DEFAULT_BUDGET)) {
            laps.add(jobs.stress(PortKind.UNINT).map(made -> made.job().index()).toList());
        }
        int first = Stress.inALap(PortKind.UNINT);
        assertThat(laps).map(List::size).containsExactly(first, 4 * first, 4 * first);
        assertThat(laps.stream().flatMap(List::stream)).doesNotHaveDuplicates();
    }

    @Test
    void theJobOfAScreenedProgramDoesNotHoldIt() {
        Jobs jobs = new Jobs(List.of(), Altered.ALL.withChoices(Choices.DEFAULT.with(Choices.Linkage.PCB)), 78);
        jobs.nextLap(1);

        Job.Made made = jobs.stress(PortKind.MACHINE).findFirst().orElseThrow();

        assertThat(made.job().scenario().get()).isEqualTo(made.scenario()).isNotSameAs(made.scenario());
    }

    /** The stress programs that a simulator with that fault is sent. */
    private static int sent(UnaryOperator<MachineScenario> fault) {
        Jobs jobs = new Jobs(List.of(), Altered.ALL, 1);
        jobs.nextLap(2);
        Set<?> stress =
                Set.copyOf(jobs.stress(PortKind.MACHINE).map(Job.Made::scenario).toList());
        AtomicInteger sent = new AtomicInteger();
        Altered simulator = new Altered(
                Altered.ALL,
                scenario -> {
                    sent.addAndGet(stress.contains(scenario) ? 1 : 0);
                    return fault.apply(scenario);
                },
                trace -> trace);
        Check.run(
                new InProcessDriver(() -> simulator),
                new Settings(1, 2, Rule.matching("CPU"), declared -> declared, false),
                Progress.SILENT);
        return sent.get();
    }

    @Test
    void theyAreSentOnlyWhileNothingElseHasFailed() {
        assertThat(sent(scenario -> scenario)).isEqualTo(76);
        assertThat(sent(scenario -> ScenarioDraft.edited(
                        scenario,
                        draft -> draft.code.replaceAll((address, i) -> Altered.swap(i, Opcode.SUB, Opcode.ADD)))))
                .isZero();
    }
}
