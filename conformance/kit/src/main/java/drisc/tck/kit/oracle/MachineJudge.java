package drisc.tck.kit.oracle;

import static drisc.tck.rules.Rule.END_STOPS;
import static drisc.tck.rules.Rule.IC_ADVANCES;
import static drisc.tck.rules.Rule.STEP_LIMIT;
import static java.util.Objects.requireNonNull;

import drisc.tck.assembler.Printer;
import drisc.tck.assembler.names.Names;
import drisc.tck.machine.Machine;
import drisc.tck.machine.Schedule;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.MachineTrace.Status;
import drisc.tck.spi.MachineTrace.Step;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Registers;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Runs the reference along one trace of the machine port, step by step. */
final class MachineJudge {
    private static final Set<Facet> ALL_FACETS = EnumSet.allOf(Facet.class);
    private static final Map<Set<Feature>, Set<Rule>> APPLICABLE = new ConcurrentHashMap<>();

    private final MachineScenario scenario;
    private final MachineTrace trace;
    private final Declaration declaration;
    private final Ledger ledger;
    private final StepRules rules;
    private final StepFacts facts;
    private final Follower follower;
    private final Machine machine;
    private final StepComparison comparison;
    private final MachineFrames frames;
    private final boolean stepwise;
    private final @Nullable Schedule schedule;

    /** With no schedule, the free choices are read from the trace. */
    MachineJudge(
            MachineScenario scenario,
            MachineTrace trace,
            Declaration declaration,
            @Nullable Schedule schedule,
            boolean framed) {
        this.scenario = scenario;
        this.trace = trace;
        this.schedule = schedule;
        this.declaration = declaration;
        this.ledger = new Ledger(framed);
        this.rules =
                new StepRules(scenario, APPLICABLE.computeIfAbsent(declaration.features(), MachineJudge::applicable));
        this.facts = rules.facts;
        this.follower = new Follower(declaration.observations().contains(Observation.DMA), rules.units, ledger);

        this.machine = new Machine(scenario, schedule == null ? follower : schedule, facts);
        this.comparison = new StepComparison(scenario, declaration, rules, ledger, machine);
        this.frames = new MachineFrames(scenario, declaration);
        this.stepwise = declaration.observations().contains(Observation.STEPS);
    }

    /** The rules that can be blamed; those of the plain disk also describe the one with an MMU. */
    private static Set<Rule> applicable(Set<Feature> declared) {
        Set<Feature> features = new HashSet<>(declared);
        if (features.contains(Feature.DISK_MMU)) {
            features.add(Feature.DISK);
        }
        Set<Rule> applicable = EnumSet.allOf(Rule.class);
        applicable.removeIf(rule -> !features.containsAll(rule.features()));
        return applicable;
    }

    Verdict judge() {
        Scope scope = new Scope(scenario, declaration, ledger.needs);
        boolean inStep = true;
        while (inStep && scope.objection() == null && !finished()) {
            int number = machine.steps() + 1;
            Step observed =
                    stepwise && number <= trace.steps().size() ? trace.steps().get(number - 1) : null;
            follower.expect(number, observed);
            facts.begin(machine);
            machine.step();
            facts.end();
            scope.note(facts, rules.provenance);
            if (scope.objection() == null) {
                // Selections made after a difference cannot mend it, and would only widen the search.
                inStep = judgeStep(observed)
                        && !(ledger.diverged() && schedule instanceof LegalRuns.Picks picks && picks.hasOthersToTry());
            }
        }
        if (scope.objection() != null && !ledger.diverged()) {
            return Verdict.outOfScope(requireNonNull(scope.objection()));
        }
        if (inStep && scope.objection() == null) {
            judgeEnd();
        }
        comparison.pairMustNots();
        if (!stepwise && ledger.diverged()) {
            ledger.hits.clear();
        }
        return ledger.close(machine.steps());
    }

    private boolean finished() {
        return machine.ended() || machine.steps() >= scenario.steps();
    }

    /** Returns whether the simulator and the reference are still in the same place. */
    private boolean judgeStep(@Nullable Step observed) {
        rules.claim();
        rules.claims.collect(ALL_FACETS, ledger.exercised);
        if (finished()) {
            ledger.exercise(comparison.allSuspects());
        }
        boolean last = !stepwise && finished();
        Step seen = last ? new Step(trace.ic(), trace.registers(), List.of(), List.of(), List.of()) : observed;
        Step expected = ledger.framed ? frames.expected(facts) : null;
        boolean inStep = !follower.lost();
        if (seen != null && inStep) {
            inStep = comparison.compare(seen);
        } else if (stepwise && seen == null) {
            missingStep();
            inStep = false;
        } else if (!stepwise) {
            comparison.passUnseen();
        }
        if (expected != null) {
            ledger.frame(facts.number, () -> frames.frame(facts, expected, seen));
        }
        rules.remember();
        rules.collectUnseen(ledger.background);
        return inStep;
    }

    private void missingStep() {
        List<Rule> suspects = new ArrayList<>();
        if (facts.number == 1) {
            suspects.add(IC_ADVANCES);
        }
        if (facts.is(Opcode.END) || trace.status() == Status.LIMIT) {
            suspects.add(trace.status() == Status.END ? END_STOPS : STEP_LIMIT);
        }
        suspects.addAll(comparison.allSuspects());
        ledger.diverge(
                facts.number,
                "the number of steps",
                "at least " + facts.number,
                Integer.toString(trace.steps().size()),
                suspects);
    }

    private void judgeEnd() {
        int last = machine.steps();
        Status status = machine.ended() ? Status.END : Status.LIMIT;
        List<Rule> stopping = List.of(machine.ended() ? END_STOPS : STEP_LIMIT);
        ledger.exercised.addAll(stopping);
        if (stepwise && trace.steps().size() > last) {
            ledger.diverge(
                    last,
                    "the number of steps",
                    Integer.toString(last),
                    Integer.toString(trace.steps().size()),
                    stopping);
        } else if (trace.status() != status) {
            ledger.diverge(last, "the status", Names.of(status), Names.of(trace.status()), stopping);
        } else if (trace.ic() != machine.ic()) {
            ledger.diverge(last, "the final IC", Printer.word(machine.ic()), Printer.word(trace.ic()), stopping);
        }
        for (int register = 1; register < Registers.COUNT; register++) {
            int value = trace.registers().get(register);
            if (value != machine.register(register)
                    && !declaration.hiddenRegisters().contains(register)) {
                ledger.diverge(
                        last,
                        "the final R" + register,
                        Printer.word(machine.register(register)),
                        Printer.word(value),
                        stopping);
            }
        }
        ledger.hits.addAll(stopping);
        new FinalMemory(scenario, rules, ledger, machine).compare(trace, declaration.observations());
    }
}
