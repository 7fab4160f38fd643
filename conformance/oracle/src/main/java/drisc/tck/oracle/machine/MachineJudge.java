package drisc.tck.oracle.machine;

import static drisc.tck.rules.Rule.CPU_2_END_STOPS;
import static drisc.tck.rules.Rule.CPU_6_STEP_LIMIT;

import drisc.tck.machine.Machine;
import drisc.tck.oracle.evidence.Difference;
import drisc.tck.oracle.evidence.Evidence;
import drisc.tck.oracle.evidence.EvidenceBuilder;
import drisc.tck.oracle.evidence.Expectation;
import drisc.tck.oracle.evidence.Grounds;
import drisc.tck.oracle.evidence.Obstacle;
import drisc.tck.rehearsal.StepFacts;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.MachineTrace.Status;
import drisc.tck.spi.MachineTrace.Step;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Opcode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs the reference along one trace, and judges each step from where the simulator stands. */
final class MachineJudge {
    private final MachineScenario scenario;
    private final MachineTrace trace;
    private final Declaration declaration;
    private final boolean adopts;
    private final boolean stepwise;
    private final EvidenceBuilder evidence;
    private final StepFacts facts;
    private final StepRules rules;
    private final Follower follower;
    private final Machine machine;
    private final StepComparison comparison;

    /** One that {@code adopts} takes a wrong step over and goes on. One that does not stops there, having run a legal run. */
    MachineJudge(
            MachineScenario scenario,
            MachineTrace trace,
            Declaration declaration,
            Picks picks,
            boolean adopts,
            EvidenceBuilder evidence) {
        this.scenario = scenario;
        this.trace = trace;
        this.declaration = declaration;
        this.adopts = adopts;
        this.stepwise = declaration.observations().contains(Observation.STEPS);
        this.evidence = evidence;
        this.facts = new StepFacts(scenario);
        this.rules = new StepRules(facts, declaration);
        this.follower = new Follower(facts, declaration.observations(), picks, rules.disks, evidence);
        this.machine = facts.start(follower);
        this.comparison =
                new StepComparison(facts, rules, declaration, trace.memory().keySet(), follower, evidence);
    }

    Evidence judge() {
        Scope scope = new Scope(facts, declaration, evidence);
        boolean onGround = true;
        while (onGround && scope.obstacle() == null && !finished()) {
            int number = machine.steps() + 1;
            Step observed = stepwise
                    ? (number <= trace.steps().size() ? trace.steps().get(number - 1) : null)
                    : number == scenario.steps() ? lastStep() : null;
            follower.expect(observed, adopts && !evidence.isLastExpected(number));
            facts.runStep();
            scope.noteStep();
            onGround = scope.obstacle() == null
                    && judgeStep(!stepwise && finished() ? lastStep() : observed)
                    && (adopts || !evidence.anyViolation());
        }
        Obstacle obstacle = scope.obstacle();
        if (obstacle != null && !evidence.anyViolation()) {
            return evidence.obstructed(obstacle);
        }
        if (onGround) {
            judgeEnd();
        }
        comparison.close();
        return evidence.build(machine.steps());
    }

    /** Whether the trace is, in every step, a legal run. It weighs no rule, and so takes a fraction of the time. */
    boolean skim() {
        Scope scope = new Scope(facts, declaration, evidence);
        for (Step observed : trace.steps()) {
            if (finished()) {
                return false;
            }
            follower.expect(observed, false);
            facts.runStep();
            scope.noteStep();
            if (!comparison.isRight(observed) || !observed.acks().equals(facts.acks())) {
                return false;
            }
        }
        judgeEnd();
        return finished() && scope.obstacle() == null && !evidence.anyViolation();
    }

    private boolean finished() {
        return machine.ended() || machine.steps() >= scenario.steps();
    }

    private Step lastStep() {
        return new Step(trace.ic(), trace.registers(), List.of(), List.of(), List.of());
    }

    /** Returns whether the reference can still follow the simulator. */
    private boolean judgeStep(@Nullable Step observed) {
        rules.beforeTest();
        evidence.beginStep(finished() ? rules.ofWholeStep() : rules.ofInstructionAndFlags());
        evidence.expect(this::expectation);
        if (stepwise && observed == null) {
            Grounds stopping = Grounds.of(trace.status() == Status.END ? CPU_2_END_STOPS : CPU_6_STEP_LIMIT);
            boolean onPurpose = facts.is(Opcode.END) || trace.status() == Status.LIMIT;
            evidence.violated(
                    facts.number,
                    new Difference.Length(facts.number, trace.steps().size()),
                    onPurpose ? rules.ofWholeStep().and(stopping) : stopping.and(rules.ofWholeStep()));
            return false;
        }
        boolean onGround = !follower.lost() && comparison.compare(observed);
        rules.afterTest();
        return onGround;
    }

    private void judgeEnd() {
        int last = machine.steps();
        Status status = machine.ended() ? Status.END : Status.LIMIT;
        Grounds stopping = Grounds.of(machine.ended() ? CPU_2_END_STOPS : CPU_6_STEP_LIMIT);
        Optional<Difference> difference = Optional.empty();
        if (stepwise && trace.steps().size() > last) {
            difference = Optional.of(new Difference.Length(last, trace.steps().size()));
        } else if (trace.status() != status) {
            difference = Optional.of(new Difference.Stop(status, trace.status()));
        }
        difference
                .or(() -> comparison.stateDifference(lastStep()))
                .ifPresentOrElse(wrong -> evidence.violated(last, wrong, stopping), () -> evidence.kept(stopping));
        new FinalMemory(facts, rules, evidence).compare(trace, declaration);
    }

    private Expectation expectation() {
        return new Expectation.MachineStep(
                facts.ic,
                facts.fetchedFrom,
                Optional.ofNullable(facts.instruction),
                facts.lines | facts.allowedByWait,
                facts.unmasked,
                facts.enabled,
                new Step(machine.ic(), machine.registers(), facts.accesses(), facts.acks(), facts.dma));
    }
}
