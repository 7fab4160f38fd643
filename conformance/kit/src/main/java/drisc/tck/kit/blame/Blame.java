package drisc.tck.kit.blame;

import static drisc.tck.rules.Rule.MMU_1_TRANSLATES;
import static drisc.tck.rules.Rule.OF_EVERY_RUN;
import static java.util.Objects.requireNonNull;

import drisc.tck.drivers.Outcome;
import drisc.tck.kit.campaign.Failure;
import drisc.tck.kit.campaign.FailureKind;
import drisc.tck.kit.campaign.Tally;
import drisc.tck.oracle.evidence.Difference;
import drisc.tck.oracle.evidence.Evidence;
import drisc.tck.oracle.evidence.Violation;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.PortKind;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Names the broken rules. It takes the kinds of failure in turn, the plainest first. One that comes down to a failure of
 * a rule already blamed is set aside; any other is blamed on the most specific rule that it needs.
 */
public final class Blame {
    private record Sample(FailureKind kind, Failure failure) {
        Rule first() {
            return failure.suspects().get(0);
        }

        /** Whether some suspect's own scenarios, which lean on little else, fail this way. */
        boolean isAimed() {
            return !Collections.disjoint(kind.aims, failure.suspects());
        }

        /** Among the suspects; just past them for a remote cause; and -1 for neither. */
        int place(Rule rule) {
            List<Rule> suspects = failure.suspects();
            return suspects.contains(rule)
                    ? suspects.indexOf(rule)
                    : failure.violation().remote().contains(rule) ? suspects.size() : -1;
        }
    }

    private final Experiments experiments;
    private final Tally tally;
    private final List<Sample> samples;
    /** In how many failures each rule is the first suspect. */
    private final Map<Rule, Long> firstIn;

    private final Map<Rule, Culprit> culprits = new LinkedHashMap<>();

    private Blame(Experiments experiments, Tally tally) {
        this.experiments = experiments;
        this.tally = tally;
        this.samples = tally.kinds().stream()
                .map(kind -> new Sample(kind, experiments.located(kind.smallest())))
                .sorted(Comparator.comparing((Sample sample) -> !sample.isAimed())
                        .thenComparingInt(sample -> sample.failure().suspects().size())
                        .thenComparingLong(sample -> sample.failure().length()))
                .toList();
        this.firstIn = samples.stream()
                .collect(Collectors.groupingBy(
                        Sample::first,
                        Collectors.summingLong(sample -> sample.kind().count())));
    }

    /** The one that explains most comes first. */
    public static List<Culprit> culprits(Experiments experiments, Tally tally) {
        Blame blame = new Blame(experiments, tally);
        tally.absences()
                .forEach((op, kind) -> blame.culprits
                        .computeIfAbsent(Rule.about(op), rule -> ofAnAbsence(op, experiments, tally))
                        .kinds
                        .add(kind));
        Map<Boolean, List<Sample>> yielding =
                blame.samples.stream().collect(Collectors.partitioningBy(blame::waitsItsTurn));
        Stream.of(false, true)
                .flatMap(waits -> requireNonNull(yielding.get(waits)).stream())
                .forEach(blame::examine);
        blame.mergeThoseThatNeedAnother();
        for (Culprit culprit : blame.culprits.values()) {
            // If the rule's own scenarios all pass, the blame rests on circumstance, and its nearest rival stays in
            // doubt.
            boolean circumstantial = culprit.kinds.stream().noneMatch(kind -> kind.aims.contains(culprit.rule));
            culprit.companions.stream()
                    .filter(other -> isRival(other, culprit.rule))
                    .forEach(culprit.inDoubt::add);
            culprit.needs.stream()
                    .filter(other -> circumstantial
                            && isRival(other, culprit.rule)
                            && !OF_EVERY_RUN.contains(other)
                            && culprit.kinds.stream()
                                    .allMatch(kind -> kind.smallest().suspects().contains(other)))
                    .limit(1)
                    .forEach(culprit.inDoubt::add);
        }
        return blame.culprits.values().stream()
                .sorted(Comparator.comparingLong(culprit -> -blame.weight(culprit)))
                .toList();
    }

    /** The address port shows a fault of translation more plainly than a program does, so it gets the program's failures too. */
    private long weight(Culprit culprit) {
        return culprits.values().stream()
                .filter(other ->
                        other == culprit || (culprit.rule.port() == PortKind.ADDRESS && other.rule == MMU_1_TRANSLATES))
                .mapToLong(Culprit::failures)
                .sum();
    }

    /** The rule that one failure breaks, by experiments on it alone. A crash or a hang is not worth them. */
    public static Rule ofOne(Failure failure, Experiments experiments) {
        return (failure.restarted()
                        ? failure.suspects()
                        : new Diagnosis(failure, experiments::run, experiments.oracle, Set.of()).needed())
                .get(0);
    }

    /** For a check that stopped at its first failure, whose tally says too little to weigh one rule against another. */
    public static Culprit ofTheFirst(FailureKind kind, Experiments experiments, Tally tally) {
        Blame blame = new Blame(experiments, tally);
        Sample sample = new Sample(kind, experiments.located(kind.first));
        Diagnosis diagnosis = blame.shrink(sample.failure());
        return blame.confirmed(diagnosis.needed().get(0), diagnosis.smallest(), sample);
    }

    /** A crash is not worth shrinking, and a smaller failure must still be the instruction's own rule's. */
    public static Culprit ofAnAbsence(Opcode op, Experiments experiments, Tally tally) {
        Rule rule = Rule.about(op);
        Failure probe = requireNonNull(tally.absences().get(op)).first;
        if (probe.restarted()) {
            return new Culprit(rule, probe, List.of(), true);
        }
        Diagnosis diagnosis = new Diagnosis(probe, experiments::run, experiments.oracle, Set.of());
        return new Culprit(rule, diagnosis.needed().get(0) == rule ? diagnosis.smallest() : probe, List.of(), true);
    }

    /** Whether a failure that needs both rules could be the other's, and not just lean on it. */
    private static boolean isRival(Rule other, Rule rule) {
        return other != rule && !Diagnosis.OF_RESET.contains(other) && !rule.restsOn(other);
    }

    /** A kind waits its turn if a rival of its first suspect is the first suspect of more failures. */
    private boolean waitsItsTurn(Sample sample) {
        return firstIn.entrySet().stream()
                .anyMatch(other -> other.getValue() > firstIn.getOrDefault(sample.first(), 0L)
                        && sample.place(other.getKey()) > 0
                        && isRival(other.getKey(), sample.first()));
    }

    private void examine(Sample sample) {
        Optional<Culprit> known = culprits.values().stream()
                .filter(culprit -> plainlyExplains(culprit, sample))
                .min(Comparator.comparingInt(culprit -> sample.place(culprit.rule)));
        known.filter(culprit -> culprit.rule == sample.first())
                .ifPresent(
                        culprit -> culprit.companions.retainAll(sample.failure().suspects()));
        known.orElseGet(() -> diagnose(sample)).kinds.add(sample.kind());
    }

    /**
     * A failure that a broken rule accounts for is looked into only if another suspect's own scenarios fail that way. A
     * crash is not tried again for each of its kinds: the same cause beside the same rule is taken for the same bug.
     */
    private static boolean plainlyExplains(Culprit culprit, Sample sample) {
        Failure failure = sample.failure();
        int place = sample.place(culprit.rule);
        if (place > 0
                && failure.trouble().isPresent()
                && culprit.failure.trouble().isPresent()) {
            return failure.restarted() || cause(failure).equals(cause(culprit.failure));
        }
        return place == 0
                || (place > 0
                        && failure.trouble().isEmpty()
                        && Collections.disjoint(
                                sample.kind().aims, failure.suspects().subList(0, place)));
    }

    private static String cause(Failure failure) {
        return failure.trouble().orElseThrow().cause().replaceAll("-?[0-9]+", "");
    }

    private Culprit diagnose(Sample sample) {
        Diagnosis diagnosis = shrink(sample.failure());
        Rule rule = likeliest(diagnosis);
        Optional<Culprit> shared = culprits.values().stream()
                .filter(culprit -> accountsFor(culprit.rule, rule, diagnosis, sample.kind()))
                .min(Comparator.comparing(culprit -> culprit.rule != rule));
        if (shared.isPresent()) {
            if (!culprits.containsKey(diagnosis.needed().get(0))
                    && sample.failure().trouble().isEmpty()) {
                shared.get().inDoubt.add(rule);
            }
            return shared.get();
        }
        Culprit culprit = confirmed(rule, diagnosis.smallest(), sample);
        if (culprit.kinds.isEmpty() && sample.failure().trouble().isEmpty()) {
            culprit.needs.addAll(diagnosis.needed());
            diagnosis.needed().stream()
                    .filter(each -> diagnosis.smallest().violation().telling().contains(each)
                            && !diagnosis.keptNearby().contains(each))
                    .forEach(culprit.companions::add);
        }
        return culprits.computeIfAbsent(culprit.rule, absent -> culprit);
    }

    /**
     * The most specific rule that the failure needs, with two exceptions: a rule that is never seen to hold at all, and a
     * rival that the experiments have not cleared, where this rule's own scenarios all pass, and more failures need the rival.
     */
    private Rule likeliest(Diagnosis diagnosis) {
        List<Rule> needed = diagnosis.needed();
        Rule first = needed.get(0);
        boolean missesAnException = diagnosis.smallest().violation().difference() instanceof Difference.Trap trap
                && trap.expected().isPresent();
        Set<Observation> shown = experiments.oracle.declaration().observations();
        List<Rule> neverHeld = needed.stream()
                .filter(each -> tally.hits(each) == 0 && shown.containsAll(each.observations()))
                .toList();
        return neverHeld.stream()
                .filter(diagnosis.smallest().violation().telling()::contains)
                .reduce((specific, general) -> general)
                .or(() -> neverHeld.stream()
                        .filter(each -> tally.works(first) || first.restsOn(each))
                        .reduce((specific, general) -> general))
                .or(() -> needed.stream()
                        .filter(each -> tally.works(first)
                                && isRival(each, first)
                                && !diagnosis.keptNearby().contains(each)
                                && !OF_EVERY_RUN.contains(each)
                                && diagnosis.smallest().trouble().isEmpty()
                                && !tally.failsItsOwn(first)
                                && !missesAnException
                                && !firstIn.containsKey(each)
                                && reach(each) > reach(first))
                        .findFirst())
                .orElse(first);
    }

    private long reach(Rule rule) {
        return samples.stream().filter(sample -> sample.place(rule) >= 0).count();
    }

    /** Whether a failure that points at the suspect may come from the rule that is already known to be broken. */
    private boolean accountsFor(Rule broken, Rule suspect, Diagnosis diagnosis, FailureKind kind) {
        Violation violation = diagnosis.smallest().violation();
        if (diagnosis.needed().contains(broken) || violation.remote().contains(broken)) {
            return !standsAlone(suspect, broken);
        }
        return !kind.aims.contains(suspect)
                && !suspect.restsOn(broken)
                && !OF_EVERY_RUN.contains(broken)
                && violation.before().contains(broken);
    }

    /** So it is with a rule that never holds, though the one that it rests on sometimes does. */
    private boolean standsAlone(Rule suspect, Rule broken) {
        return suspect.restsOn(broken) && tally.hits(suspect) == 0 && tally.works(broken);
    }

    /** The rule's culprit if the failure comes back in a new process, and otherwise that of the state which survives reset. */
    private Culprit confirmed(Rule rule, Failure smallest, Sample sample) {
        Optional<Culprit> leak = culprits.values().stream()
                .filter(culprit -> !culprit.earlier.isEmpty())
                .findFirst();
        return Stream.of(smallest, sample.failure())
                .distinct()
                .filter(failure -> leak.isEmpty() || experiments.canRestart())
                .flatMap(failure -> again(failure, rule).stream())
                .findFirst()
                .map(failure -> new Culprit(rule, failure, List.of(), true))
                .or(() -> leak)
                .or(() -> new SurvivingState(experiments).culprit(sample.kind(), rule))
                .orElseGet(() -> new Culprit(rule, smallest, List.of(), false));
    }

    /** A hang costs too much to repeat, and has mostly been seen in a new process already. */
    private Optional<Failure> again(Failure failure, Rule rule) {
        if (failure.trouble()
                .filter(trouble -> trouble.severity() == Outcome.Severity.HUNG)
                .isPresent()) {
            return Optional.of(failure);
        }
        return experiments.runFresh(List.of(), failure.scenario()).stream()
                .filter(each -> each.suspects().contains(rule))
                .findFirst();
    }

    /** Each crash costs a restart, so it is first shrunk on the guess that what has never worked is the cause. */
    private Diagnosis shrink(Failure failure) {
        Set<Rule> untried = tally.untried(failure.evidence());
        if (failure.restarted() && !untried.isEmpty()) {
            Diagnosis guess = new Diagnosis(
                    failure,
                    scenario -> {
                        Evidence rehearsal = experiments.oracle.rehearse(scenario);
                        return tally.untried(rehearsal).containsAll(untried)
                                ? new Experiments.Result(Failure.of(scenario, failure.outcome(), rehearsal), Set.of())
                                : Experiments.Result.NOTHING;
                    },
                    experiments.oracle,
                    culprits.keySet());
            if (!experiments.canRestart()
                    || experiments.run(guess.smallest().scenario()).failures().stream()
                            .anyMatch(Failure::restarted)) {
                return guess;
            }
        }
        return new Diagnosis(
                failure,
                scenario -> failure.restarted() && !experiments.canRestart()
                        ? Experiments.Result.NOTHING
                        : experiments.run(scenario),
                experiments.oracle,
                culprits.keySet());
    }

    /** A rule may have been blamed before the one that its failure needs, and that is seen to fail by itself, by its own scenarios or often. */
    private void mergeThoseThatNeedAnother() {
        for (Culprit culprit : List.copyOf(culprits.values())) {
            culprit.needs.stream()
                    .map(culprits::get)
                    .filter(Objects::nonNull)
                    .filter(other -> (4 * other.failures() >= culprit.failures()
                                    || other.kinds.stream().anyMatch(kind -> kind.aims.contains(other.rule)))
                            && other != culprit
                            && !other.needs.contains(culprit.rule)
                            && !standsAlone(culprit.rule, other.rule))
                    .findFirst()
                    .ifPresent(other -> {
                        other.kinds.addAll(culprit.kinds);
                        other.inDoubt.add(culprit.rule);
                        other.inDoubt.addAll(culprit.inDoubt);
                        culprits.remove(culprit.rule);
                    });
        }
    }
}
