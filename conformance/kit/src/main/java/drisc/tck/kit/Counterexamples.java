package drisc.tck.kit;

import drisc.tck.kit.driver.Outcome;
import drisc.tck.kit.oracle.Frame;
import drisc.tck.kit.oracle.Oracle;
import drisc.tck.kit.shrink.Shrinker;
import drisc.tck.rules.Rule;
import drisc.tck.spi.MachineScenario;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns a culprit's failures into one small finding. */
final class Counterexamples {
    /** Shrinking can stick, so it starts again from another failure while the result is longer than this. */
    private static final int SHORT_ENOUGH = 4;

    private static final int MOST_STARTS = 3;

    private final Examiner examiner;
    private final List<Rule> blamedBefore = new ArrayList<>();

    Counterexamples(Examiner examiner) {
        this.examiner = examiner;
    }

    Finding of(Blame.Culprit culprit) {
        Rule rule = culprit.rule();
        List<Failure> failures = culprit.clusters().stream()
                .map(cluster -> cluster.smallest)
                .filter(failure -> failure.suspects(rule))
                .sorted(Comparator.comparing(
                                (Failure failure) -> !rule.features().containsAll(failure.needs()))
                        .thenComparingLong(Evidence::length))
                .toList();
        Failure best = shrink(failures.get(0), rule);
        for (Failure other : failures.subList(1, Math.min(MOST_STARTS, failures.size()))) {
            if (best.scenario() instanceof MachineScenario machine
                    && machine.code().size() > SHORT_ENOUGH
                    && machine.steps() < 100) {
                Failure shrunk = shrink(other, rule);
                boolean better = best.needs().containsAll(shrunk.needs())
                        && Shrinker.size(shrunk.scenario()) < Shrinker.size(best.scenario());
                best = better ? shrunk : best;
            }
        }
        blamedBefore.add(rule);
        List<Failure> all = Stream.concat(Stream.of(best), failures.stream()).toList();
        return finding(rule, culprit.failures(), best, examiner.oracle, Hints.of(all, examiner.oracle.declaration()));
    }

    static Finding finding(Rule rule, long failures, Failure failure, Oracle oracle, List<String> hints) {
        List<Frame> frames = failure.outcome() instanceof Outcome.Answered answered
                ? oracle.explain(failure.scenario(), answered.trace()).frames()
                : List.of();
        return new Finding(
                rule,
                failures,
                failure.scenario(),
                failure.divergence(),
                failure.trouble(),
                frames,
                failure.needs(),
                hints);
    }

    private Failure shrink(Failure first, Rule rule) {
        Deque<Failure> found = new ArrayDeque<>(List.of(first));
        if (examiner.canRepeat(first)) {
            Shrinker.shrink(first.scenario(), candidate -> {
                Optional<Failure> again = examiner.canRepeat(first)
                        ? examiner.attempt(candidate).map(examiner::narrow)
                        : Optional.empty();
                return again.filter(failure -> isTheSameFault(failure, first, rule))
                        .map(found::add)
                        .orElse(false);
            });
        }
        return found.getLast();
    }

    private boolean isTheSameFault(Failure failure, Failure first, Rule rule) {
        return failure.suspects(rule)
                && failure.trouble().isPresent() == first.trouble().isPresent()
                && first.needs().containsAll(failure.needs())
                && blamedBefore.stream().noneMatch(failure::explainedBy);
    }
}
