package drisc.tck.stress;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.generators.Genome;
import drisc.tck.generators.SeededRandom;
import drisc.tck.machine.Reference;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Opcode;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class LiveProgramTest {
    private static Stage stage(int seed, Setting.Theme theme) {
        return new Stage(
                new Setting(new SeededRandom(seed), Declaration.of("", Feature.values()), new Setting.Wish(theme, 20)));
    }

    private static List<Integer> path(LiveProgram live) {
        return new Reference()
                .machine().orElseThrow().run(live.scenario(0)).steps().stream()
                        .map(MachineTrace.Step::ic)
                        .toList();
    }

    @Test
    void aRequestThatIsPlannedFarAheadWouldComeWithinTheRunIfItsStepLostItsHighestBit() {
        LiveProgram live = stage(1, Setting.Theme.INTERRUPTS).live;
        live.quiet = true;
        live.run(Collections.nCopies(50, Instruction.of(Opcode.NOP)), 0);
        live.planFarAhead();
        MachineScenario scenario = live.scenario(0);

        int step = scenario.requests().get(scenario.requests().size() - 1).step();
        assertThat(step).isGreaterThan(Genome.MOST_STEPS);
        assertThat(step - Integer.highestOneBit(step)).isBetween(1, scenario.steps() + 1);
    }

    @Test
    void aRunComesBackFromBeyondAJumpsReach() {
        LiveProgram live = stage(1, Setting.Theme.ARITHMETIC).live;
        live.quiet = true;
        live.pages.prepareForCode(-9);
        live.jumpTo(-9);
        live.moveToOpenGround();
        assertThat(path(live)).containsExactly(-9, LiveProgram.START + 3);
    }
}
