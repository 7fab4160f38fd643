package drisc.tck.kit.campaign;

import drisc.tck.drivers.Outcome;
import drisc.tck.oracle.evidence.Evidence;
import drisc.tck.oracle.evidence.Obstacle;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Scenario;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the scenarios have shown so far. It keeps counts, and two failures of each kind. */
public final class Tally {
    private static final int MOST_INCIDENTS = 5;

    /** Beyond this many kinds, failures are told apart by their first suspect alone. */
    private static final int MOST_KINDS = 1500;

    private final Map<Rule, Long> hits = new EnumMap<>(Rule.class);

    /** For each rule, which of its presuppositions its own scenarios leaned on when they showed it to hold. */
    private final Map<Rule, Set<List<Rule>>> keptInOwnScenarios = new EnumMap<>(Rule.class);

    /** For each rule, the instructions for lack of which some of its own scenarios were not sent. */
    private final Map<Rule, Set<Opcode>> wanted = new EnumMap<>(Rule.class);

    private final Set<Rule> spoilt = EnumSet.noneOf(Rule.class);
    private final Set<Rule> spared = EnumSet.noneOf(Rule.class);
    private final Set<Rule> exercised = EnumSet.noneOf(Rule.class);
    private final Map<Opcode, FailureKind> absences = new EnumMap<>(Opcode.class);
    private final Map<List<Object>, FailureKind> kinds = new LinkedHashMap<>();
    private final Map<Obstacle, Long> unjudged = new LinkedHashMap<>();
    private final Map<String, String> incidents = new LinkedHashMap<>();
    private final boolean stepwise;
    private long scenarios;
    private long steps;
    private boolean anyAnswer;

    public Tally(Declaration declaration) {
        this.stepwise = declaration.observations().contains(Observation.STEPS);
    }

    void judged(
            Job job,
            Scenario scenario,
            Outcome outcome,
            Evidence evidence,
            Supplier<List<Supplier<Scenario>>> earlier) {
        boolean answered = outcome instanceof Outcome.Answered;
        anyAnswer |= answered;
        if (evidence.obstacle().isPresent()) {
            unjudged(job, evidence.obstacle().get());
            return;
        }
        if (answered) {
            answered(job, scenario.port(), evidence);
        } else {
            scenarios++;
        }
        for (Failure failure : Failure.of(scenario, outcome, evidence)) {
            job.aim().ifPresent(spoilt::add);
            List<Object> key = kinds.size() >= MOST_KINDS
                    ? List.of(failure.suspects().get(0))
                    : answered
                            ? List.of(
                                    failure.suspects(),
                                    failure.violation().remote(),
                                    isBlind(scenario.port()) ? job.source() : "")
                            : List.of(job.source(), untried(evidence));
            kinds.computeIfAbsent(key, absent -> new FailureKind(failure, job.source(), earlier.get()))
                    .add(failure, job.aim());
        }
    }

    /** Counts what a trace has shown to hold. */
    void answered(Job job, PortKind port, Evidence evidence) {
        anyAnswer = true;
        scenarios++;
        steps += evidence.steps();
        exercised.addAll(evidence.exercised());
        for (Rule rule : evidence.hits()) {
            boolean own = job.aim().equals(Optional.of(rule));
            // Only a rule's own scenarios are built to carry its effect as far as the final state.
            if (!isBlind(port) || (own && evidence.conforms())) {
                hits.merge(rule, 1L, Long::sum);
                if (own) {
                    keptInOwnScenarios
                            .computeIfAbsent(rule, key -> new HashSet<>())
                            .add(rule.presupposes().stream()
                                    .flatMap(Set::stream)
                                    .filter(evidence.exercised()::contains)
                                    .toList());
                }
            }
        }
    }

    private boolean isBlind(PortKind port) {
        return !stepwise && port == PortKind.MACHINE;
    }

    void absent(Opcode op, Scenario probe, Outcome outcome, Evidence evidence) {
        Job job = new Job("probe of " + op, 0, Optional.empty(), () -> probe);
        scenarios++;
        for (Failure failure : Failure.of(probe, outcome, evidence)) {
            FailureKind kind = absences.computeIfAbsent(op, key -> new FailureKind(failure, job.source(), List.of()));
            kind.add(failure, Optional.of(Rule.about(op)));
            Stream.of(Rule.values())
                    .filter(rule -> rule.instructions().contains(op))
                    .forEach(kind.aims::add);
            failure.trouble().ifPresent(trouble -> incident(job, trouble.describe()));
        }
    }

    void unjudged(Job job, Obstacle obstacle) {
        unjudged.merge(obstacle, 1L, Long::sum);
        job.aim().filter(rule -> obstacle instanceof Obstacle.Spared).ifPresent(spared::add);
        if (obstacle instanceof Obstacle.LacksInstruction lack) {
            job.aim()
                    .ifPresent(rule -> wanted.computeIfAbsent(rule, key -> EnumSet.noneOf(Opcode.class))
                            .add(lack.opcode()));
        }
    }

    /** Keeps the first incident of each kind. */
    void incident(Job job, String what) {
        if (incidents.size() < MOST_INCIDENTS) {
            incidents.putIfAbsent(
                    what.lines().findFirst().orElse("").replaceAll("'.*'|-?[0-9]+", ""),
                    "In scenario " + job.name() + ", " + what);
        }
    }

    /** The scenario's rules that no answered one has exercised. */
    public Set<Rule> untried(Evidence evidence) {
        return evidence.exercised().stream()
                .filter(rule -> !exercised.contains(rule))
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Rule.class)));
    }

    /** The scenarios in which the rule was seen to hold. */
    public long hits(Rule rule) {
        return hits.getOrDefault(rule, 0L);
    }

    /**
     * Whether the rule was seen to hold, and what it presupposes too. Once its own scenarios fail or are left out,
     * only they can show it: in the others a missing part may look like a working one.
     */
    public boolean works(Rule rule) {
        boolean shown = (spoilt.contains(rule) || spared.contains(rule))
                ? keptInOwnScenarios.getOrDefault(rule, Set.of()).stream()
                        .anyMatch(leanedOn -> leanedOn.stream().allMatch(this::works))
                : hits(rule) > 0;
        return shown
                && rule.presupposes().stream()
                        .allMatch(options -> options.stream().anyMatch(this::works));
    }

    /** Whether it lacks, without saying so, an instruction that the rule needs. */
    public boolean lacksInSilence(Rule rule) {
        return !Collections.disjoint(rule.instructions(), absences.keySet());
    }

    public boolean failsItsOwn(Rule rule) {
        return spoilt.contains(rule);
    }

    public boolean wasSpared(Rule rule) {
        return spared.contains(rule);
    }

    public Set<Opcode> wantedBy(Rule rule) {
        return wanted.getOrDefault(rule, Set.of());
    }

    public List<FailureKind> kinds() {
        return List.copyOf(kinds.values());
    }

    /** The failure that shows each instruction to be missing. */
    public Map<Opcode, FailureKind> absences() {
        return absences;
    }

    public Optional<FailureKind> firstKind() {
        return Stream.concat(absences.values().stream(), kinds.values().stream())
                .findFirst();
    }

    /** Whether a scenario has failed, the probes for missing instructions aside. */
    public boolean anyKind() {
        return !kinds.isEmpty();
    }

    public boolean anyKindOn(PortKind port) {
        return kinds.values().stream().anyMatch(kind -> kind.first.scenario().port() == port);
    }

    public boolean anyFailure() {
        return anyKind() || !absences.isEmpty();
    }

    public boolean anyAnswer() {
        return anyAnswer;
    }

    public Map<Obstacle, Long> unjudged() {
        return unjudged;
    }

    public List<String> incidents() {
        return List.copyOf(incidents.values());
    }

    public long scenarios() {
        return scenarios;
    }

    public long steps() {
        return steps;
    }

    boolean wasTried(Rule rule) {
        return exercised.contains(rule);
    }
}
