package drisc.tck.stress;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.generators.SeededRandom;
import drisc.tck.machine.Reference;
import drisc.tck.spi.AccessKind;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TangleTest {
    private static final int PROGRAMS = 200;

    /** An instruction that ran, where it lay, and the step that the finished scenario gives for it. */
    private record Ran(Instruction instruction, int address, MachineTrace.Step step) {}

    private static List<Ran> run(int seed, Setting.Theme theme) {
        Stage stage = new Stage(new Setting(
                new SeededRandom(seed),
                Declaration.of("", Feature.values()),
                new Setting.Wish(theme, 90, Setting.Extra.SMALL_UNITS)));
        LiveProgram live = stage.live;
        List<Function<MachineTrace, Ran>> noted = new ArrayList<>();
        live.beforeEachInstruction.add(i -> {
            int address = live.cameFrom;
            int index = live.machine.steps() - 1;
            noted.add(trace -> new Ran(i, address, trace.steps().get(index)));
        });
        try {
            stage.routines.listen();
            Tangle.run(stage, seed % 2 == 0);
        } catch (LiveProgram.Over stuck) {
            return List.of();
        }
        MachineScenario scenario = live.scenario(0);
        MachineTrace trace = new Reference().machine().orElseThrow().run(scenario);
        return noted.stream().map(each -> each.apply(trace)).toList();
    }

    private static List<Ran> runs(Setting.Theme theme) {
        return IntStream.range(0, PROGRAMS)
                .boxed()
                .flatMap(seed -> run(seed, theme).stream())
                .toList();
    }

    @Test
    void everyKindOfInstructionIsInterruptedWhileItCarriesAnEiFlag() {
        Set<Opcode> interrupted = EnumSet.noneOf(Opcode.class);
        runs(Setting.Theme.INTERRUPTS).stream()
                .filter(ran -> ran.instruction().ei() && !ran.step().acks().isEmpty())
                .forEach(ran -> interrupted.add(ran.instruction().op()));

        assertThat(interrupted)
                .contains(
                        Opcode.GOTO_R,
                        Opcode.CALL,
                        Opcode.START_PROCESS,
                        Opcode.MASKINT,
                        Opcode.WAITINT,
                        Opcode.LOADI,
                        Opcode.STOREI,
                        Opcode.EI);
    }

    @Test
    void aProcessStartsAtTheAddressOfTheInstructionThatStartsIt() {
        assertThat(runs(Setting.Theme.MEMORY))
                .filteredOn(ran -> ran.instruction().op() == Opcode.START_PROCESS
                        && ran.step().ic() == ran.address())
                .hasSizeGreaterThan(PROGRAMS / 2);
    }

    @Test
    void inSomeAQueueIsLoadedFromManyTimesRunning() {
        assertThat(IntStream.range(0, PROGRAMS).mapToObj(seed -> run(seed, Setting.Theme.QUEUES)))
                .filteredOn(run -> run.stream()
                                .flatMap(ran -> ran.step().accesses().stream())
                                .filter(access -> access.kind() == AccessKind.READ && access.module() < 32)
                                .count()
                        > 64)
                .hasSizeGreaterThan(5);
    }

    @Test
    void twoDisksMoveOneWordInOneStep() {
        assertThat(runs(Setting.Theme.DISKS))
                .filteredOn(ran -> ran.step().dma().stream()
                                .map(MachineTrace.DmaWord::address)
                                .distinct()
                                .count()
                        < ran.step().dma().size())
                .hasSizeGreaterThan(10);
    }
}
