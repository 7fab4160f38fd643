package drisc.tck.oracle;

import drisc.tck.machine.Schedule;
import drisc.tck.oracle.address.AddressJudge;
import drisc.tck.oracle.arbiter.ArbiterJudge;
import drisc.tck.oracle.evidence.Evidence;
import drisc.tck.oracle.evidence.EvidenceBuilder;
import drisc.tck.oracle.evidence.Expectation;
import drisc.tck.oracle.evidence.Obstacle;
import drisc.tck.oracle.firmware.FirmwareJudge;
import drisc.tck.oracle.machine.FreeChoices;
import drisc.tck.oracle.machine.Scope;
import drisc.tck.oracle.unint.UnintJudge;
import drisc.tck.rules.Rule;
import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.AddressTrace;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.ArbiterTrace;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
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
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Judges traces of a simulator that is held to one declaration. */
public final class Oracle {
    private static final int SHORT_RUN = 40;

    private final Declaration declaration;
    private final Declaration showingAll;
    private final Set<Rule> applicable = EnumSet.allOf(Rule.class);

    public Oracle(Declaration declaration) {
        Set<Observation> shown = new HashSet<>(declaration.observations());
        if (!shown.contains(Observation.STEPS)) {
            shown.removeAll(List.of(Observation.ACCESSES, Observation.ACKS, Observation.DMA));
        }
        this.declaration = declaration.withObservations(shown);
        this.showingAll =
                declaration.withObservations(EnumSet.allOf(Observation.class)).withHiddenRegisters(Set.of());
        Set<Feature> features = new HashSet<>(declaration.features());
        if (features.contains(Feature.DISK_MMU)) {
            // The rules of the plain disk also describe the one with an MMU.
            features.add(Feature.DISK);
        }
        applicable.removeIf(rule -> !features.containsAll(rule.features()));
    }

    /** The declaration, without the observations that are of no use for lack of steps. */
    public Declaration declaration() {
        return declaration;
    }

    public Evidence judge(Scenario scenario, Trace trace) {
        return judge(scenario, trace, declaration, 0);
    }

    /** Finds the same violations as {@link #judge}, but a long run that is right gives no hits, which saves most of the work. */
    public Evidence judgeForViolations(Scenario scenario, Trace trace) {
        return scenario instanceof MachineScenario program
                        && trace instanceof MachineTrace run
                        && run.steps().size() > SHORT_RUN
                        && FreeChoices.plainlyLegal(program, run, declaration)
                ? new EvidenceBuilder(applicable, 0).build(run.steps().size())
                : judge(scenario, trace);
    }

    /** For a scenario that aims at no rule, and got no trace. A simulator may rightly stop in a run that the specification leaves open. */
    public Evidence judgeWithoutTrace(Scenario scenario) {
        return pcbMayStray(scenario)
                ? new EvidenceBuilder(applicable, 0).obstructed(Obstacle.Unseen.PATH_OF_THE_PCB)
                : rehearse(scenario);
    }

    public boolean pcbMayStray(Scenario scenario) {
        return scenario instanceof MachineScenario program && FreeChoices.pcbMayStray(program, declaration);
    }

    /** What each step should have done, as far as that one, for a simulator that went as this trace did. */
    public List<Expectation> expect(Scenario scenario, Trace trace, int lastStep) {
        return judge(scenario, trace, declaration, lastStep).expectations();
    }

    /** Why the scenario is not one to send to this simulator, if so. */
    public Optional<Obstacle> screen(Scenario scenario) {
        return scenario instanceof MachineScenario machine
                ? Scope.screen(machine, declaration, Schedule.STEADY)
                : rehearse(scenario).obstacle();
    }

    /** Whether the scenario stays within the declaration and the specification, however the simulator makes its free choices. */
    public boolean canJudgeEveryRun(Scenario scenario) {
        return scenario instanceof MachineScenario machine
                ? FreeChoices.allStayInScope(machine, declaration)
                : screen(scenario).isEmpty();
    }

    /** The evidence of the reference's own trace, which says what the scenario exercises. */
    public Evidence rehearse(Scenario scenario) {
        return judge(scenario, ReferenceTraces.of(scenario), showingAll, 0);
    }

    private Evidence judge(Scenario scenario, Trace trace, Declaration held, int expectUntil) {
        Supplier<EvidenceBuilder> blank = () -> new EvidenceBuilder(applicable, expectUntil);
        return switch (scenario.port()) {
            case MACHINE -> FreeChoices.judge((MachineScenario) scenario, (MachineTrace) trace, held, blank);
            case ADDRESS -> new AddressJudge((AddressScenario) scenario).judge((AddressTrace) trace, blank.get());
            case FIRMWARE -> FirmwareJudge.judge((FirmwareScenario) scenario, (FirmwareTrace) trace, held, blank.get());
            case UNINT -> UnintJudge.judge((UnintScenario) scenario, (UnintTrace) trace, blank.get());
            case ARBITER -> new ArbiterJudge((ArbiterScenario) scenario, (ArbiterTrace) trace, blank.get()).judge();
        };
    }
}
