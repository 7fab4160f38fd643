package drisc.tck.oracle.machine;

import static drisc.tck.rules.Rule.CPU_1_IC_ADVANCES;
import static drisc.tck.rules.Rule.CPU_5_RESET_REGISTERS;
import static java.util.Objects.requireNonNull;

import drisc.tck.machine.Completion;
import drisc.tck.machine.Machine;
import drisc.tck.oracle.evidence.Difference;
import drisc.tck.oracle.evidence.EvidenceBuilder;
import drisc.tck.oracle.evidence.Grounds;
import drisc.tck.rehearsal.StepFacts;
import drisc.tck.spi.AccessKind;
import drisc.tck.spi.Cause;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineTrace.Step;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Registers;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compares one observed step with the reference's, and then makes the reference stand where the simulator does. */
final class StepComparison {
    private final StepFacts facts;
    private final StepRules rules;
    private final Machine machine;
    private final EvidenceBuilder evidence;
    private final Acknowledgements acknowledgements;
    private final boolean[] hidden = new boolean[Registers.COUNT];
    private final Set<Observation> shown;
    private final Set<Integer> changedWords;

    StepComparison(
            StepFacts facts,
            StepRules rules,
            Declaration declaration,
            Set<Integer> changedWords,
            Follower follower,
            EvidenceBuilder evidence) {
        this.changedWords = changedWords;
        this.facts = facts;
        this.rules = rules;
        this.machine = facts.machine();
        this.evidence = evidence;
        this.shown = declaration.observations();
        this.acknowledgements =
                new Acknowledgements(facts, rules, follower, shown.contains(Observation.ACKS), evidence);
        declaration.hiddenRegisters().forEach(register -> hidden[register] = true);
        // R0 is judged by what it reads as, so a simulator may keep anything in that cell.
        hidden[0] = true;
    }

    /** Returns whether judging can go on. A step that is not shown counts as right, until the end says otherwise. */
    boolean compare(@Nullable Step observed) {
        if (observed == null || isRight(observed)) {
            acknowledgements.judge(observed);
            credit(null);
            return true;
        }
        // An interrupt that returns to the exception's routine came after the exception, and not in its place.
        boolean trapFirst =
                facts.completion == Completion.TRAPPED && observed.registers().get(63) != machine.ic();
        if ((trapFirst && wrongException(observed))
                || acknowledgements.cannotFollow(observed)
                || wrongException(observed)) {
            return false;
        }
        // An acknowledgement comes after the instruction, whose own fault may be why it is wrong.
        if (!acknowledgements.wouldExplain(observed)) {
            judgeInstruction(observed);
        }
        acknowledgements.judge(observed);
        judgeInstruction(observed);
        judgeRegisters(observed, rules::isLinkage);
        judgeIc(observed);
        credit(observed);
        int[] adopted = observed.registers().toArray();
        Arrays.setAll(adopted, number -> hidden[number] ? machine.register(number) : adopted[number]);
        machine.resumeFrom(observed.ic(), Registers.of(adopted));
        return true;
    }

    boolean isRight(Step observed) {
        return stateDifference(observed).isEmpty() && accessIsRight(observed) && !acknowledgements.anyUnfollowed();
    }

    Optional<Difference> stateDifference(Step observed) {
        for (int number = 1; number < Registers.COUNT; number++) {
            if (differs(observed, number)) {
                return Optional.of(new Difference.Register(
                        number, machine.register(number), observed.registers().get(number)));
            }
        }
        return observed.ic() == machine.ic()
                ? Optional.empty()
                : Optional.of(new Difference.Ic(machine.ic(), observed.ic()));
    }

    private boolean differs(Step observed, int register) {
        return observed.registers().get(register) != machine.register(register) && !hidden[register];
    }

    private boolean accessIsRight(Step observed) {
        return !shown.contains(Observation.ACCESSES) || observed.accesses().equals(facts.accesses());
    }

    /** A load that goes to the wrong place may find the right value there. */
    private boolean reachesItsWord(Step observed) {
        return accessIsRight(observed)
                || observed.accesses().isEmpty()
                || observed.accesses().containsAll(facts.accesses());
    }

    private void judgeInstruction(Step observed) {
        Runnable judgeAccess = () -> violated(
                new Difference.Accesses(facts.accesses(), observed.accesses()),
                rules.ofAccess(
                        observed.accesses(),
                        facts.accesses().stream()
                                .allMatch(access -> access.kind() == AccessKind.READ
                                        || changedWords.contains(facts.physical)
                                        || access.value()
                                                == facts.scenario.memory().getOrDefault(facts.physical, 0))),
                observed);
        // A second access may be why the result is wrong.
        if (!accessIsRight(observed) && observed.accesses().size() > 1) {
            judgeAccess.run();
        }
        judgeRegisters(observed, number -> facts.tested && facts.writes(number) && !rules.isLinkage(number));
        if (!accessIsRight(observed)) {
            judgeAccess.run();
        }
        if (facts.cause == null && facts.taken == null) {
            judgeIc(observed);
        }
        judgeRegisters(observed, number -> !rules.isLinkage(number));
    }

    private void judgeRegisters(Step observed, IntPredicate wanted) {
        IntStream.range(1, Registers.COUNT)
                .filter(number -> wanted.test(number) && differs(observed, number))
                .findFirst()
                .ifPresent(number -> violated(
                        new Difference.Register(
                                number,
                                machine.register(number),
                                observed.registers().get(number)),
                        rules.ofWrongRegister(number, observed.registers()).and(acknowledgements.ofUnseenPick(number)),
                        observed));
    }

    private void judgeIc(Step observed) {
        if (observed.ic() != machine.ic()) {
            violated(new Difference.Ic(machine.ic(), observed.ic()), rules.ofIc(), observed);
        }
    }

    /** Whether one side raised an exception and the other did not. The rest of such a step says nothing more. */
    private boolean wrongException(Step observed) {
        boolean inHandler = observed.ic() == machine.register(59);
        if (facts.cause != null) {
            boolean sameCause = !differs(observed, 61) && !hidden[61];
            boolean calledRoutine = facts.taken != null
                    && facts.isRoutine(observed.ic())
                    && !(inHandler && differsFromMessage(observed));
            if (sameCause
                    || (!calledRoutine && (inHandler || (!differs(observed, 63) && !hidden[63] && facts.ic != 0)))) {
                return false;
            }
            violated(
                    new Difference.Trap(Optional.of(facts.cause), Optional.empty()),
                    rules.exceptions.whyRaised(),
                    observed);
            return true;
        }
        int link = observed.registers().get(63);
        Optional<Cause> cause = ExceptionRules.causeIn(observed.registers());
        if (cause.isEmpty()
                || !inHandler
                || (!differs(observed, 61) && observed.ic() == machine.ic())
                || (link != facts.ic && link != facts.nextIc && !hidden[63])) {
            return false;
        }
        boolean inFirmware = facts.taken != null && (link == facts.nextIc || hidden[63]);
        violated(
                new Difference.Trap(Optional.empty(), cause),
                rules.exceptions.whyNotRaised(cause.get(), inFirmware, rules.ofInstruction()),
                observed);
        return true;
    }

    private boolean differsFromMessage(Step observed) {
        return ExceptionRules.causeIn(observed.registers()).isPresent()
                && observed.registers().get(61) != requireNonNull(facts.taken).word1();
    }

    private void violated(Difference difference, Grounds grounds, Step observed) {
        evidence.violated(
                facts.number,
                difference,
                rules.inContext(grounds, observed, evidence.exercised())
                        .andIf(facts.number == 1 && mayBeMisloaded(observed), CPU_5_RESET_REGISTERS)
                        .andIf(facts.number == 1 && facts.ic != 0, CPU_1_IC_ADVANCES),
                rules.remote());
    }

    /** A wrong first value shows in its register, unless the instruction has overwritten it. */
    private boolean mayBeMisloaded(Step observed) {
        Instruction i = facts.instruction;
        boolean readsItsDestination = i != null
                && (!facts.tested || facts.is(Opcode.INC) || facts.is(Opcode.DEC) || i.c() == i.a() || i.c() == i.b());
        return IntStream.range(1, Registers.COUNT)
                .anyMatch(number -> differs(observed, number)
                        && !rules.isLinkage(number)
                        && (!facts.writes(number) || readsItsDestination));
    }

    /** Gives a hit to the grounds of each value that is right; a null step is right in all. */
    private void credit(@Nullable Step observed) {
        boolean icIsRight = observed == null || observed.ic() == machine.ic();
        boolean all =
                observed == null || (icIsRight && stateDifference(observed).isEmpty());
        for (int number : rules.written()) {
            if (!hidden[number]
                    && (observed == null
                            || (!differs(observed, number) && (rules.isLinkage(number) || reachesItsWord(observed))))) {
                evidence.kept(rules.ofRegister(number));
            }
        }
        evidence.kept(icIsRight ? rules.ofIc() : Grounds.NONE);
        boolean bystanders = all
                || IntStream.range(1, Registers.COUNT)
                        .noneMatch(number -> !rules.isLinkage(number) && differs(requireNonNull(observed), number));
        evidence.kept(bystanders ? rules.ofBystanders() : Grounds.NONE);
        evidence.kept(all ? rules.ofRightStep() : Grounds.NONE);
        if (shown.contains(Observation.ACCESSES)
                && facts.access != null
                && (observed == null || accessIsRight(observed))) {
            evidence.kept(rules.ofAccess(facts.accesses(), true));
        }
    }

    void close() {
        acknowledgements.close();
    }
}
