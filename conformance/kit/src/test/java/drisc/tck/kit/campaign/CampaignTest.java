package drisc.tck.kit.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.assembler.Assembler;
import drisc.tck.assembler.ScenarioDraft;
import drisc.tck.drivers.InProcessDriver;
import drisc.tck.oracle.Oracle;
import drisc.tck.oracle.evidence.Obstacle;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Port;
import drisc.tck.spi.Simulator;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CampaignTest {
    private static final Declaration ALL = Declaration.of("", Feature.values());
    private static final MachineScenario PROGRAM =
            (MachineScenario) Assembler.assemble("", "INC R1\nEND").scenario();

    private static final class Refusing implements Simulator {
        @Override
        public Declaration declaration() {
            return ALL;
        }

        @Override
        public Optional<Port<MachineScenario, MachineTrace>> machine() {
            return Optional.of(scenario -> {
                throw new IllegalArgumentException("no such address");
            });
        }
    }

    private static Tally refused(MachineScenario scenario) {
        Tally tally = new Tally(ALL);
        Campaign campaign = new Campaign(new InProcessDriver(Refusing::new), new Oracle(ALL), tally, () -> {});
        campaign.offer(new Job("stress", 0, Optional.empty(), () -> scenario).make());
        campaign.finish();
        return tally;
    }

    @Test
    void aSimulatorFailsForRefusingAWellFormedScenario() {
        assertThat(refused(PROGRAM).anyFailure()).isTrue();
    }

    @Test
    void aGeneratorsMistakeIsNotHeldAgainstTheSimulator() {
        Tally tally = refused(ScenarioDraft.edited(PROGRAM, draft -> draft.memory.put(1 << 30, 7)));

        assertThat(tally.anyFailure()).isFalse();
        assertThat(tally.unjudged()).containsOnlyKeys(Obstacle.Unspecified.ILL_FORMED);
    }
}
