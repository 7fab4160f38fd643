package drisc.tck.kit.oracle;

import drisc.tck.machine.Reference;
import drisc.tck.protocol.Ports;
import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.AddressTrace;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.ArbiterTrace;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.FirmwareScenario;
import drisc.tck.spi.FirmwareTrace;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.Trace;
import drisc.tck.spi.UnintScenario;
import drisc.tck.spi.UnintTrace;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Judges traces of a simulator that is held to one declaration. */
public final class Oracle {
    private final Declaration declaration;
    private final Declaration showingAll;

    public Oracle(Declaration declaration) {
        Set<Observation> shown = EnumSet.noneOf(Observation.class);
        shown.addAll(declaration.observations());
        if (!shown.contains(Observation.STEPS)) {
            shown.removeAll(List.of(Observation.ACCESSES, Observation.ACKS, Observation.DMA));
        }
        this.declaration = declaration.withObservations(shown);
        this.showingAll =
                declaration.withObservations(EnumSet.allOf(Observation.class)).withHiddenRegisters(Set.of());
    }

    /** The declaration, without the observations that are of no use for lack of steps. */
    public Declaration declaration() {
        return declaration;
    }

    public Verdict judge(Scenario scenario, Trace trace) {
        return judge(scenario, trace, declaration, false);
    }

    /** The same, with the frames that show expected beside observed. */
    public Verdict explain(Scenario scenario, Trace trace) {
        return judge(scenario, trace, declaration, true);
    }

    /** The verdict on the reference's own trace: whether the scenario is in scope, and which rules it exercises. */
    public Verdict rehearse(Scenario scenario) {
        return judge(scenario, Ports.run(new Reference(), scenario), showingAll, false);
    }

    private static Verdict judge(Scenario scenario, Trace trace, Declaration declaration, boolean framed) {
        return switch (scenario.port()) {
            case MACHINE -> LegalRuns.judge((MachineScenario) scenario, (MachineTrace) trace, declaration, framed);
            case ADDRESS -> AddressJudge.judge((AddressScenario) scenario, (AddressTrace) trace, new Ledger(framed));
            case FIRMWARE ->
                FirmwareJudge.judge(
                        (FirmwareScenario) scenario, (FirmwareTrace) trace, declaration, new Ledger(framed));
            case UNINT -> UnintJudge.judge((UnintScenario) scenario, (UnintTrace) trace, new Ledger(framed));
            case ARBITER ->
                new ArbiterJudge((ArbiterScenario) scenario, (ArbiterTrace) trace, new Ledger(framed)).judge();
        };
    }
}
