package drisc.tck.kit;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.assembler.Printer;
import drisc.tck.assembler.ScenarioDraft;
import drisc.tck.drivers.InProcessDriver;
import drisc.tck.generators.StressPrograms;
import drisc.tck.kit.campaign.Jobs;
import drisc.tck.kit.shrink.Edit;
import drisc.tck.oracle.Oracle;
import drisc.tck.rules.Features;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Opcode;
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
    private static final int PROGRAMS = 150;

    static Stream<Declaration> declarations() {
        return Stream.concat(
                Stream.of(
                                Geometry.DEFAULT,
                                new Geometry(14, 2, 2, 4),
                                new Geometry(32, 2, 3, 26),
                                new Geometry(20, 9, 3, 11))
                        .map(geometry -> Altered.ALL.withChoices(Choices.DEFAULT.with(geometry))),
                Stream.of(
                        Altered.ALL.withChoices(Choices.DEFAULT.with(Choices.Linkage.PCB)),
                        Declaration.of("", Feature.INTERRUPTS),
                        Declaration.of("")));
    }

    @ParameterizedTest
    @MethodSource("declarations")
    void programsAreWellFormedAndMostCanBeSent(Declaration declaration) {
        List<MachineScenario> programs = IntStream.range(0, PROGRAMS)
                .mapToObj(index -> StressPrograms.scenario(1, index, declaration))
                .toList();
        assertThat(programs).allMatch(program -> Edit.isValid(program, Printer.print(program)));
        assertThat(programs.stream()
                        .filter(new Oracle(declaration)::canJudgeEveryRun)
                        .count())
                .isGreaterThanOrEqualTo(Features.needNoScreening(declaration) ? PROGRAMS : PROGRAMS * 3 / 4);
    }

    /** The stress programs that a simulator with that fault is sent. */
    private static int sent(UnaryOperator<MachineScenario> fault) {
        Jobs jobs = new Jobs(List.of(), Altered.ALL, 1);
        jobs.nextLap(2);
        Set<?> stress =
                Set.copyOf(jobs.stress().map(job -> job.scenario().get()).toList());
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
        assertThat(sent(scenario -> scenario)).isEqualTo(16);
        assertThat(sent(scenario -> ScenarioDraft.edited(
                        scenario,
                        draft -> draft.code.replaceAll((address, i) -> Altered.swap(i, Opcode.SUB, Opcode.ADD)))))
                .isZero();
    }
}
