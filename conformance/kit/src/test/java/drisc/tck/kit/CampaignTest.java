package drisc.tck.kit;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.assembler.Assembler;
import drisc.tck.assembler.ScenarioDraft;
import drisc.tck.drivers.InProcessDriver;
import drisc.tck.kit.campaign.Campaign;
import drisc.tck.kit.campaign.Job;
import drisc.tck.kit.campaign.Tally;
import drisc.tck.oracle.Oracle;
import drisc.tck.oracle.evidence.Obstacle;
import drisc.tck.spi.MachineScenario;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CampaignTest {
    private static final MachineScenario PROGRAM =
            (MachineScenario) Assembler.assemble("", "INC R1\nEND").scenario();

    private static final Altered REFUSING = new Altered(
            Altered.ALL,
            scenario -> {
                throw new IllegalArgumentException("no such address");
            },
            trace -> trace);

    private static Tally refused(MachineScenario scenario) {
        Tally tally = new Tally(Altered.ALL);
        Campaign campaign = new Campaign(new InProcessDriver(() -> REFUSING), new Oracle(Altered.ALL), tally, () -> {});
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
