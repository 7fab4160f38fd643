package drisc.tck.kit.oracle;

import drisc.tck.machine.Schedule;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Looks for a legal run that matches a trace which does not show the simulator's free choices. */
final class LegalRuns {
    private static final int MOST_STEPS = 30_000;

    private LegalRuns() {}

    static Verdict judge(MachineScenario scenario, MachineTrace trace, Declaration declaration, boolean framed) {
        Set<Observation> shown = declaration.observations();
        boolean hasDisk = scenario.units().stream().anyMatch(Unit.Disk.class::isInstance);
        if (hasDisk && !(shown.contains(Observation.DMA) && shown.contains(Observation.ACKS))) {
            if (!UnseenDma.cannotMatter(scenario)) {
                return Verdict.outOfScope(
                        "its outcome depends on when DMA moves words, which the simulator does not show");
            }
            Set<Observation> atTheEnd = EnumSet.of(Observation.MEMORY, Observation.DEVICES);
            atTheEnd.retainAll(shown);
            return new MachineJudge(scenario, trace, declaration.withObservations(atTheEnd), Schedule.STEADY, framed)
                    .judge();
        }
        if (shown.contains(Observation.ACKS)) {
            return new MachineJudge(scenario, trace, declaration, null, framed).judge();
        }
        return search(picks -> new MachineJudge(scenario, trace, declaration, picks, framed).judge());
    }

    /** Tries every sequence of selections. If none conforms, the one that agrees for longest is the simulator's. */
    private static Verdict search(Function<Schedule, Verdict> judge) {
        Picks picks = new Picks();
        Verdict best = null;
        for (int steps = 0; steps < MOST_STEPS; ) {
            Verdict verdict = judge.apply(picks);
            steps += verdict.steps();
            if (verdict.divergence().isEmpty()) {
                return verdict;
            }
            if (best == null
                    || verdict.divergence().get().step()
                            > best.divergence().orElseThrow().step()) {
                best = verdict;
            }
            if (!picks.advance()) {
                return best;
            }
        }
        return Verdict.outOfScope(
                "it allows too many orders of acknowledgement to try, and the simulator does not show its own");
    }

    /** An odometer over selections: each place holds the candidates not yet tried there, the lowest being current. */
    static final class Picks implements Schedule {
        private final List<Integer> untried = new ArrayList<>();
        private int place;

        @Override
        public int select(int candidates) {
            if (place == untried.size()) {
                untried.add(candidates);
            }
            return Integer.numberOfTrailingZeros(untried.get(place++));
        }

        boolean hasOthersToTry() {
            return untried.stream().anyMatch(candidates -> Integer.bitCount(candidates) > 1);
        }

        boolean advance() {
            place = 0;
            while (!untried.isEmpty()) {
                int last = untried.remove(untried.size() - 1);
                if (Integer.bitCount(last) > 1) {
                    return untried.add(last & (last - 1));
                }
            }
            return false;
        }
    }
}
