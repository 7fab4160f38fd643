package drisc.tck.oracle.machine;

import drisc.tck.assembler.names.UnitKind;
import drisc.tck.oracle.evidence.Difference;
import drisc.tck.oracle.evidence.Evidence;
import drisc.tck.oracle.evidence.EvidenceBuilder;
import drisc.tck.oracle.evidence.Obstacle;
import drisc.tck.oracle.evidence.Violation;
import drisc.tck.rules.Features;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Unit;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Finds the legal run that matches a trace, where the trace does not show the simulator's free choices. */
public final class FreeChoices {
    private static final int MOST_STEPS = 30_000;
    private static final int MOST_SCREENED_STEPS = 600;

    private FreeChoices() {}

    public static Evidence judge(
            MachineScenario scenario, MachineTrace trace, Declaration declaration, Supplier<EvidenceBuilder> blank) {
        Set<Observation> shown = new HashSet<>(declaration.observations());
        if (hasDisks(scenario) && !shown.containsAll(List.of(Observation.DMA, Observation.ACKS))) {
            if (!UnseenDma.cannotMatter(scenario)) {
                return blank.get().obstructed(Obstacle.Unseen.DMA_TIMING);
            }
            shown.retainAll(List.of(Observation.MEMORY, Observation.DEVICES));
        }
        Declaration held = shown.equals(declaration.observations()) ? declaration : declaration.withObservations(shown);
        if (shown.contains(Observation.ACKS)) {
            return new MachineJudge(scenario, trace, held, new Picks(), true, blank.get()).judge();
        }
        // Every sequence of picks is tried. If none conforms, the one that agrees for longest is the simulator's.
        Picks picks = new Picks();
        Picks best = picks;
        int longest = -1;
        for (int steps = 0; steps < MOST_STEPS; ) {
            Evidence evidence = new MachineJudge(scenario, trace, held, picks, false, blank.get()).judge();
            if (evidence.violations().isEmpty()) {
                return evidence;
            }
            steps += evidence.steps();
            int agreement = agreement(evidence.violations().get(0));
            if (agreement > longest) {
                longest = agreement;
                best = picks.rewound();
            }
            if (!picks.advance()) {
                return new MachineJudge(scenario, trace, held, best, true, blank.get()).judge();
            }
        }
        return blank.get().obstructed(Obstacle.Unseen.ORDER_OF_ACKNOWLEDGEMENTS);
    }

    /** False leaves the question open: the trace may also just hide a choice. */
    public static boolean plainlyLegal(MachineScenario scenario, MachineTrace trace, Declaration declaration) {
        return declaration.observations().contains(Observation.ACKS)
                && (!hasDisks(scenario) || declaration.observations().contains(Observation.DMA))
                && new MachineJudge(scenario, trace, declaration, new Picks(), false, new EvidenceBuilder(Set.of(), 0))
                        .skim();
    }

    /** Every order of acknowledgements is tried, unless the simulator has all that a stray run could need. */
    public static boolean allStayInScope(MachineScenario scenario, Declaration declaration) {
        return Features.suitAnyRun(declaration)
                ? Scope.screenWarily(scenario, declaration).isEmpty()
                : provenInScope(scenario, declaration);
    }

    /** Whether a free choice might bring the PCB to a special word or under DMA. Only a trace can show that it did not. */
    public static boolean pcbMayStray(MachineScenario scenario, Declaration declaration) {
        return scenario.choices().linkage() == Choices.Linkage.PCB
                && scenario.units().stream().anyMatch(unit -> UnitKind.of(unit).specialWords() > 0)
                && !provenInScope(scenario, declaration);
    }

    private static boolean provenInScope(MachineScenario scenario, Declaration declaration) {
        if (hasDisks(scenario) && !UnseenDma.cannotMatter(scenario)) {
            return false;
        }
        Picks picks = new Picks();
        for (int steps = 0;
                steps < MOST_SCREENED_STEPS
                        && Scope.screen(scenario, declaration, picks).isEmpty();
                steps += scenario.steps()) {
            if (!picks.advance()) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasDisks(MachineScenario scenario) {
        return scenario.units().stream().anyMatch(Unit.Disk.class::isInstance);
    }

    /** A step whose message is right, and something else wrong, had the right pick. */
    private static int agreement(Violation violation) {
        boolean wrongMessage = violation.difference() instanceof Difference.Register register
                && (register.number() == 61 || register.number() == 62);
        return 2 * violation.step() + (wrongMessage ? 0 : 1);
    }
}
