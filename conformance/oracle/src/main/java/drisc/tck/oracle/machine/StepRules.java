package drisc.tck.oracle.machine;

import static drisc.tck.rules.Rule.CPU_1_IC_ADVANCES;
import static drisc.tck.rules.Rule.CPU_2_END_STOPS;
import static drisc.tck.rules.Rule.CPU_3_ONLY_DESTINATION;
import static drisc.tck.rules.Rule.CPU_5_RESET_REGISTERS;
import static drisc.tck.rules.Rule.CPU_6_STEP_LIMIT;
import static drisc.tck.rules.Rule.DI_2_FLAG_DISABLES;
import static drisc.tck.rules.Rule.DMA_6_BESIDE;
import static drisc.tck.rules.Rule.EI_3_FLAG_ENABLES;
import static drisc.tck.rules.Rule.ENC_2_FETCH_DECODES;
import static drisc.tck.rules.Rule.EXC_12_FAILED_MESSAGE_LINKAGE;
import static drisc.tck.rules.Rule.EXC_1_EXCEPTION_LINKAGE;
import static drisc.tck.rules.Rule.EXC_2_EXCEPTION_IS_PRECISE;
import static drisc.tck.rules.Rule.INT_11_LINKAGE;
import static drisc.tck.rules.Rule.INT_12_RESET_ENABLED;
import static drisc.tck.rules.Rule.INT_13_TRANSPARENT;
import static drisc.tck.rules.Rule.INT_14_PCB_CHECKS;
import static drisc.tck.rules.Rule.INT_3_COPIES_MESSAGE;
import static drisc.tck.rules.Rule.INT_4_SAVES_RETURN;
import static drisc.tck.rules.Rule.INT_5_ENTERS_ROUTINE;
import static drisc.tck.rules.Rule.MEM_4_ONE_ACCESS;
import static drisc.tck.rules.Rule.MMU_1_TRANSLATES;
import static drisc.tck.rules.Rule.MMU_4_STARTS_PROCESS;
import static drisc.tck.rules.Rule.WAIT_11_FAILS;
import static drisc.tck.rules.Rule.WAIT_1_WAITS;
import static drisc.tck.rules.Rule.WAIT_2_RECEIVES;
import static drisc.tck.rules.Rule.WAIT_5_MAKES_TEST;
import static drisc.tck.rules.Rule.WAIT_9_SAME_REGISTER;
import static java.util.Objects.requireNonNull;

import drisc.tck.machine.Completion;
import drisc.tck.oracle.evidence.Grounds;
import drisc.tck.rehearsal.StepFacts;
import drisc.tck.rules.Rule;
import drisc.tck.spi.AccessKind;
import drisc.tck.spi.Cause;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Registers;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The grounds of each part of the step that the reference has just run. */
final class StepRules {
    final Writers writers;
    final Translations translations;
    final DiskRules disks;
    final UnitRules units;
    final InterruptRules interrupts;
    final ExceptionRules exceptions;
    private final InstructionRules instructions;
    private final StepFacts facts;
    private final boolean stepwise;
    private Grounds fetch = Grounds.NONE;
    private Grounds own = Grounds.NONE;

    StepRules(StepFacts facts, Declaration declaration) {
        this.facts = facts;
        this.stepwise = declaration.observations().contains(Observation.STEPS);
        this.writers = new Writers(facts.scenario);
        this.translations = new Translations(facts);
        this.disks = new DiskRules(facts, writers);
        this.units = new UnitRules(facts, disks);
        this.interrupts = new InterruptRules(facts, units);
        this.exceptions = new ExceptionRules(facts, translations, writers);
        this.instructions = new InstructionRules(facts, declaration.hiddenRegisters(), writers, translations, units);
    }

    /** Takes in what the step did before its test. */
    void beforeTest() {
        disks.noteWords(false);
        units.noteArrivals();
        fetch = instructions.ofFetch();
        own = facts.instruction == null ? Grounds.NONE : instructions.ofOutcome(ofSurroundings());
        own = facts.completion == Completion.TRAPPED ? own.asSuspects() : own;
        interrupts.beforeTest(fetch);
    }

    /** Remembers the step for those that follow. */
    void afterTest() {
        for (int number : written()) {
            writers.wroteRegister(number, ofRegister(number));
        }
        if (facts.access != null && facts.access.kind() == AccessKind.WRITE) {
            writers.wroteWord(facts.physical, ofResult());
        }
        disks.noteWords(true);
        if (facts.interrupted() && facts.pcbLinkage) {
            List<Integer> pcb = facts.pcbWords();
            IntStream.range(1, pcb.size()).forEach(i -> writers.wroteWord(pcb.get(i), ofLinkage(60 + i)));
        }
        if (facts.taken != null || facts.cause != null) {
            writers.mightStray(Grounds.of(
                    facts.interrupted()
                            ? INT_11_LINKAGE
                            : facts.tested ? exceptions.ofFirmwareFault() : EXC_2_EXCEPTION_IS_PRECISE));
        }
        translations.noteStep();
        interrupts.afterTest(fetch);
    }

    /** Whether an exception or the firmware phase has written that register in this step. */
    boolean isLinkage(int register) {
        return register > 60 && (facts.cause != null || (facts.taken != null && !facts.pcbLinkage));
    }

    /** The registers that the step has written. */
    int[] written() {
        Instruction i = facts.instruction;
        int[] numbers = new int[5];
        int count = 0;
        if (i != null && facts.tested && facts.writes(i.c())) {
            numbers[count++] = i.c();
        }
        if (i != null && facts.tested && facts.waitedFor != null) {
            numbers[count++] = i.d();
        }
        for (int number = 61; number < Registers.COUNT && isLinkage(number); number++) {
            numbers[count++] = number;
        }
        return Arrays.copyOf(numbers, count);
    }

    Grounds ofRegister(int number) {
        if (isLinkage(number)) {
            return facts.cause != null ? exceptions.ofRegister(number, own) : ofLinkage(number);
        }
        if (facts.waitedFor != null) {
            Instruction i = requireNonNull(facts.instruction);
            return own.and(units.ofMessage(facts.waitedFor, number == i.d() ? 2 : 1))
                    .andIf(i.c() == i.d(), WAIT_9_SAME_REGISTER)
                    .and(fetch);
        }
        return facts.machine().register(number) == facts.c ? ofResult().asSuspects() : ofResult();
    }

    /** The grounds of a register's value, told apart by what the simulator has there and beside it. */
    Grounds ofWrongRegister(int number, Registers observed) {
        int value = observed.get(number);
        boolean besideThePcb = facts.taken != null && facts.pcbLinkage && number >= 60;
        if (isLinkage(number) || (facts.tested && facts.writes(number))) {
            Grounds grounds = isLinkage(number) && number == 61 && facts.cause != null
                    ? exceptions.ofWrongCause(observed)
                    : ofRegister(number);
            // A result in the right register shows that the right instruction was fetched, unless an older one had been
            // there.
            boolean fetchedRightly =
                    value != facts.c && !fetch.has(ENC_2_FETCH_DECODES) && !fetch.has(MMU_4_STARTS_PROCESS);
            return isLinkage(number)
                    ? grounds
                    : grounds.and(fetchedRightly && facts.waitedFor == null ? own : Grounds.NONE)
                            .and(units.ofWrongWord(value))
                            .andIf(besideThePcb, INT_11_LINKAGE);
        }
        Grounds idle = Grounds.of(CPU_3_ONLY_DESTINATION)
                .andIf(facts.is(Opcode.START_PROCESS), MMU_4_STARTS_PROCESS)
                .andIf(facts.completion == Completion.WAITING, WAIT_1_WAITS)
                .andIf(facts.waitedFor != null, facts.cause == null ? WAIT_2_RECEIVES : WAIT_11_FAILS)
                .andIf(facts.completion == Completion.TRAPPED && facts.waitedFor == null, EXC_2_EXCEPTION_IS_PRECISE)
                .and(besideThePcb ? Grounds.of(INT_11_LINKAGE) : ofSurroundings());
        return own.without(INT_13_TRANSPARENT)
                .and(idle)
                .and(fetch)
                .and(stepwise ? Grounds.NONE : writers.ofRegister(number));
    }

    private Grounds ofResult() {
        return own.and(fetch);
    }

    /** What goes on beside the instruction, and must leave it alone. */
    private Grounds ofSurroundings() {
        return Grounds.NONE
                .andIf(disks.anyAtWork(), DMA_6_BESIDE)
                .suspectingIf(facts.taken != null, INT_13_TRANSPARENT);
    }

    private Grounds ofLinkage(int register) {
        Grounds base = Grounds.NONE.and(INT_11_LINKAGE, false);
        Grounds grounds =
                switch (register) {
                    case 60 -> base.and(INT_5_ENTERS_ROUTINE);
                    case 63 ->
                        base.and(ofNextIc().asSuspects())
                                .and(INT_4_SAVES_RETURN)
                                .andIf(facts.waitedFor != null, WAIT_5_MAKES_TEST);
                    default ->
                        base.and(INT_3_COPIES_MESSAGE).and(units.ofMessage(requireNonNull(facts.taken), register - 60));
                };
        return grounds.andIf(facts.pcbLinkage && translations.movesThePcb(), INT_11_LINKAGE);
    }

    private Grounds ofNextIc() {
        Grounds jump = own.without(INT_13_TRANSPARENT);
        boolean sequential = facts.nextIc == facts.ic + 1;
        if (facts.is(Opcode.WAITINT)) {
            return jump.and(fetch);
        }
        if (instructions.jumps()) {
            return Grounds.NONE
                    .suspectingIf(sequential, CPU_1_IC_ADVANCES)
                    .and(sequential ? jump.asSuspects() : jump)
                    .and(fetch);
        }
        return jump.and(fetch).asSuspects().and(facts.is(Opcode.END) ? CPU_2_END_STOPS : CPU_1_IC_ADVANCES, sequential);
    }

    Grounds ofIc() {
        if (facts.cause != null) {
            return exceptions.ofRegister(59, own);
        }
        return facts.taken != null
                ? ofLinkage(60)
                : ofNextIc()
                        .andIf(disks.anyAtWork(), DMA_6_BESIDE)
                        .suspectingIf(fetch.has(ENC_2_FETCH_DECODES), ENC_2_FETCH_DECODES);
    }

    /** {@code arrived} says whether the trace shows by other means that the access was made. */
    Grounds ofAccess(List<MachineTrace.Access> observed, boolean arrived) {
        if (facts.completion == Completion.TRAPPED) {
            return exceptions.whyRaised().and(EXC_2_EXCEPTION_IS_PRECISE);
        }
        // With the right word in the right place, what is left is how the accesses are counted and shown.
        boolean onlyItsShape = facts.access == null
                || (observed.isEmpty() && arrived)
                || observed.contains(facts.access)
                || facts.writes(0);
        return Grounds.of(MEM_4_ONE_ACCESS)
                .and(ofResult())
                .andIf(onlyItsShape, MEM_4_ONE_ACCESS)
                .and(fetch)
                .suspectingIf(facts.access == null && facts.taken != null, INT_11_LINKAGE);
    }

    /** The rules that a step keeps if it writes no register that it should not, and its instruction's result is right. */
    Grounds ofBystanders() {
        Grounds grounds = Grounds.of(CPU_3_ONLY_DESTINATION)
                .andIf(facts.number == 1, CPU_5_RESET_REGISTERS)
                .andIf(facts.completion == Completion.TRAPPED, EXC_2_EXCEPTION_IS_PRECISE);
        return facts.interrupted()
                ? grounds.and(INT_13_TRANSPARENT)
                        .and(INT_11_LINKAGE)
                        .andIf(facts.pcbLinkage || facts.pcbWords().size() < 4, INT_14_PCB_CHECKS)
                : grounds;
    }

    /** The rules that only a step which is right in every part can show. */
    Grounds ofRightStep() {
        return Grounds.NONE
                .andIf(facts.cause != null, EXC_1_EXCEPTION_LINKAGE)
                .andIf(facts.tested && facts.cause == Cause.TRANSFER_FAILED, EXC_12_FAILED_MESSAGE_LINKAGE);
    }

    Grounds ofInstruction() {
        return Grounds.of(CPU_1_IC_ADVANCES).and(ofResult());
    }

    Grounds ofInstructionAndFlags() {
        Instruction i = facts.instruction;
        return ofResult().andIf(i != null && i.ei(), EI_3_FLAG_ENABLES).andIf(i != null && i.di(), DI_2_FLAG_DISABLES);
    }

    /** Every rule of the step, for when it is not known which part of it went wrong. */
    Grounds ofWholeStep() {
        return Grounds.of(CPU_1_IC_ADVANCES)
                .andIf(facts.is(Opcode.WAITINT), WAIT_2_RECEIVES)
                .and(ofInstructionAndFlags())
                .and(
                        facts.taken == null
                                ? Grounds.NONE
                                : interrupts.whyTaken(facts.taken.unit()).without(INT_12_RESET_ENABLED))
                .and(exceptions.whyRaised());
    }

    /** Adds what the simulator's own step points at, and the steps that it does not show. */
    Grounds inContext(Grounds grounds, MachineTrace.Step observed, Set<Rule> exercised) {
        Grounds all = (facts.completion == Completion.TRAPPED ? own : Grounds.NONE)
                .and(grounds)
                .andIf(translations.wentAstray(observed) || translations.wasRefused(observed), MMU_1_TRANSLATES);
        if (stepwise || disks.none()) {
            return Grounds.NONE
                    .suspectingIf(!stepwise && !facts.machine().ended(), CPU_6_STEP_LIMIT)
                    .and(all);
        }
        Grounds unseen = exercised.stream()
                .reduce(Grounds.NONE, Grounds::and, Grounds::and)
                .asSuspects();
        return observed.ic() == facts.machine().ic()
                ? unseen.and(all)
                : unseen.and(all).and(disks.ofEverySignal());
    }

    Grounds inAckContext(Grounds grounds) {
        return fetch.asSuspects().and(grounds).andIf(facts.number == 1 && facts.ic != 0, CPU_1_IC_ADVANCES);
    }

    /** The rules whose faults can spoil any step from afar. */
    Grounds remote() {
        return translations
                .mayBeStale()
                .and(own)
                .and(interrupts.ofMessagesTaken())
                .andIf(!facts.dma.isEmpty(), DMA_6_BESIDE)
                .and(disks.ofParameters())
                .and(facts.access == null ? Grounds.NONE : writers.ofStrayWord().without(CPU_3_ONLY_DESTINATION));
    }
}
