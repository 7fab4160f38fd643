package drisc.tck.oracle.machine;

import static drisc.tck.rules.Rule.DI_1_DISABLES;
import static drisc.tck.rules.Rule.DI_2_FLAG_DISABLES;
import static drisc.tck.rules.Rule.DI_3_HELD_WHILE_DISABLED;
import static drisc.tck.rules.Rule.DI_4_DOES_NOT_NEST;
import static drisc.tck.rules.Rule.DI_5_BOTH_FLAGS;
import static drisc.tck.rules.Rule.EI_1_ENABLES;
import static drisc.tck.rules.Rule.EI_2_TIMING;
import static drisc.tck.rules.Rule.EI_3_FLAG_ENABLES;
import static drisc.tck.rules.Rule.EI_4_WHILE_ENABLED;
import static drisc.tck.rules.Rule.EXC_11_FAILED_MESSAGE_TRAPS;
import static drisc.tck.rules.Rule.EXC_12_FAILED_MESSAGE_LINKAGE;
import static drisc.tck.rules.Rule.EXC_3_EXCEPTION_KEEPS_ENABLE;
import static drisc.tck.rules.Rule.EXC_4_EXCEPTION_MAKES_NO_TEST;
import static drisc.tck.rules.Rule.INT_10_END_MAKES_NO_TEST;
import static drisc.tck.rules.Rule.INT_12_RESET_ENABLED;
import static drisc.tck.rules.Rule.INT_1_ACCEPTS;
import static drisc.tck.rules.Rule.INT_2_ONLY_RAISED;
import static drisc.tck.rules.Rule.INT_3_COPIES_MESSAGE;
import static drisc.tck.rules.Rule.INT_6_FIRMWARE_KEEPS_ENABLE;
import static drisc.tck.rules.Rule.INT_7_ONE_PER_TEST;
import static drisc.tck.rules.Rule.INT_9_MESSAGES_IN_ORDER;
import static drisc.tck.rules.Rule.MASK_1_BLOCKS;
import static drisc.tck.rules.Rule.MASK_2_ADMITS;
import static drisc.tck.rules.Rule.MASK_3_HELD_WHILE_MASKED;
import static drisc.tck.rules.Rule.MASK_4_AT_ONCE;
import static drisc.tck.rules.Rule.MASK_5_ENABLE_KEEPS_MASK;
import static drisc.tck.rules.Rule.MASK_6_KEEPS_ENABLE;
import static drisc.tck.rules.Rule.MMU_4_STARTS_PROCESS;
import static drisc.tck.rules.Rule.WAIT_11_FAILS;
import static drisc.tck.rules.Rule.WAIT_12_WHILE_MASKED;
import static drisc.tck.rules.Rule.WAIT_1_WAITS;
import static drisc.tck.rules.Rule.WAIT_2_RECEIVES;
import static drisc.tck.rules.Rule.WAIT_3_HOLDS_OTHERS;
import static drisc.tck.rules.Rule.WAIT_4_RESTORES_MASK;
import static drisc.tck.rules.Rule.WAIT_5_MAKES_TEST;
import static drisc.tck.rules.Rule.WAIT_6_WHILE_DISABLED;
import static drisc.tck.rules.Rule.WAIT_7_KEEPS_ENABLE;
import static drisc.tck.rules.Rule.WAIT_8_IGNORES_EVENT;

import drisc.tck.machine.Completion;
import drisc.tck.oracle.evidence.Grounds;
import drisc.tck.rehearsal.StepFacts;
import drisc.tck.rules.Rule;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Request;
import drisc.tck.spi.Unit;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Why a unit must, or must not, be acknowledged. The enable bit, the mask and the raised requests cannot be seen, so
 * this keeps the rule that set each, and the rules that have had to leave it alone since.
 */
final class InterruptRules {
    private final StepFacts facts;
    private final UnitRules units;
    private Grounds enableSetBy = Grounds.of(INT_12_RESET_ENABLED);
    private Grounds enableKeptBy = Grounds.NONE;
    private boolean maskSet;
    private Grounds maskKeptBy = Grounds.NONE;

    /** A simulator that counts DIs or EIs stays wrong for the rest of the run. */
    private Grounds counting = Grounds.NONE;

    private Grounds keptOnce = Grounds.NONE;
    private Grounds keptTwice = Grounds.NONE;
    private boolean firstTestAfterEi;
    private final Map<Integer, Grounds> heldBy = new HashMap<>();
    private final Map<Integer, Grounds> usedUpBy = new HashMap<>();

    InterruptRules(StepFacts facts, UnitRules units) {
        this.facts = facts;
        this.units = units;
    }

    void beforeTest(Grounds fetch) {
        if (facts.tested && facts.is(Opcode.MASKINT)) {
            maskSet = true;
            maskKeptBy = fetch.asSuspects().andIf(!facts.enabledBefore, MASK_6_KEEPS_ENABLE);
            enableKeptBy = enableKeptBy.andIf(!facts.enabledBefore, MASK_6_KEEPS_ENABLE);
        }
        if (facts.waitedFor != null) {
            keep(
                    facts.tested ? WAIT_7_KEEPS_ENABLE : WAIT_11_FAILS,
                    facts.tested ? WAIT_4_RESTORES_MASK : WAIT_11_FAILS);
        }
        if (facts.disables() || facts.enables()) {
            keepMaskThroughEnable();
        }
        if (facts.disables() && facts.enabledBefore) {
            setEnable(facts.is(Opcode.DI) ? DI_1_DISABLES : DI_2_FLAG_DISABLES, fetch);
        } else if (facts.disables()) {
            counting = counting.and(DI_4_DOES_NOT_NEST);
        } else if (facts.enables() && facts.enabledBefore) {
            counting = counting.and(EI_4_WHILE_ENABLED);
        } else if (facts.enables() && facts.enabled) {
            setEnable(EI_1_ENABLES, fetch);
            firstTestAfterEi = true;
        }
    }

    void afterTest(Grounds fetch) {
        if (facts.taken != null) {
            Grounds kept = whyTaken(facts.taken.unit());
            keptTwice = keptTwice.and(kept.without(kept.without(keptOnce)));
            keptOnce = keptOnce.and(kept);
        }
        for (int left = facts.lines; left != 0; left &= left - 1) {
            int unit = Integer.numberOfTrailingZeros(left);
            heldBy.put(
                    unit,
                    heldBy.getOrDefault(unit, Grounds.NONE)
                            .andIf(facts.taken != null, INT_7_ONE_PER_TEST)
                            .andIf(!facts.enabled, DI_3_HELD_WHILE_DISABLED)
                            .andIf(isMasked(facts.unmasked, unit), MASK_3_HELD_WHILE_MASKED)
                            .andIf(facts.is(Opcode.WAITINT) && facts.allowedByWait != 1 << unit, WAIT_3_HOLDS_OTHERS)
                            .andIf(facts.completion == Completion.TRAPPED, EXC_4_EXCEPTION_MAKES_NO_TEST));
        }
        usedUp(facts.waitedFor, WAIT_11_FAILS);
        usedUp(facts.taken, EXC_11_FAILED_MESSAGE_TRAPS);

        if (facts.taken != null || facts.cause != null) {
            Rule rule = facts.cause == null
                    ? INT_6_FIRMWARE_KEEPS_ENABLE
                    : facts.tested ? EXC_12_FAILED_MESSAGE_LINKAGE : EXC_3_EXCEPTION_KEEPS_ENABLE;
            keep(rule, facts.waitedFor != null && !facts.tested ? WAIT_11_FAILS : rule);
        }
        if (facts.is(Opcode.START_PROCESS)) {
            enableKeptBy = enableKeptBy.and(MMU_4_STARTS_PROCESS, false);
            maskKeptBy = maskKeptBy.and(MMU_4_STARTS_PROCESS, false);
        }
        firstTestAfterEi &= !facts.tested;
        if (facts.enables() && facts.enabled) {
            enableSetBy = enableSetBy.without(INT_12_RESET_ENABLED);
        } else if (facts.enables()) {
            setEnable(facts.is(Opcode.EI) ? EI_1_ENABLES : EI_3_FLAG_ENABLES, fetch);
            enableKeptBy = Grounds.NONE
                    .andIf(facts.disables(), DI_5_BOTH_FLAGS)
                    .andIf(facts.cause != null, EXC_12_FAILED_MESSAGE_LINKAGE);
            firstTestAfterEi = facts.is(Opcode.EI) && !facts.disables();
        }
    }

    private void setEnable(Rule rule, Grounds fetch) {
        enableSetBy = fetch.asSuspects().and(rule);
        enableKeptBy = Grounds.NONE;
    }

    private void keepMaskThroughEnable() {
        maskKeptBy = maskKeptBy
                .andIf(maskSet, MASK_5_ENABLE_KEEPS_MASK)
                .andIf(maskKeptBy.has(MASK_6_KEEPS_ENABLE), MASK_6_KEEPS_ENABLE);
    }

    private void keep(Rule ofEnable, Rule ofMask) {
        enableKeptBy = enableKeptBy.and(ofEnable);
        maskKeptBy = maskKeptBy.and(ofMask);
    }

    private void usedUp(@Nullable Request request, Rule ifItFails) {
        if (request != null) {
            heldBy.remove(request.unit());
            usedUpBy.put(request.unit(), Grounds.NONE.andIf(request.failingWord() != 0, ifItFails));
            units.noteAcknowledged(request.unit());
        }
    }

    /** Why this step's test must acknowledge the unit. */
    Grounds whyTaken(int unit) {
        Grounds state = Grounds.of(maskSet ? MASK_2_ADMITS : INT_12_RESET_ENABLED)
                .and(enableSetBy)
                .and(maskKeptBy)
                .and(enableKeptBy)
                .and(counting)
                .andIf(enableKeptBy.has(DI_5_BOTH_FLAGS) && counting.has(DI_4_DOES_NOT_NEST), DI_5_BOTH_FLAGS);
        // A rule that this run has kept twice is a less likely cause than INT-1 itself.
        Grounds unlikely = state.suspectingIf(maskSet, MASK_6_KEEPS_ENABLE)
                .suspectingIf(facts.is(Opcode.START_PROCESS), MMU_4_STARTS_PROCESS);
        return unlikely.and(INT_1_ACCEPTS)
                .and(state.without(keptTwice))
                .and(ofThisStep(unit))
                .andIf(firstTestAfterEi, EI_2_TIMING)
                .andIf(isMasked(facts.unmaskedBefore, unit), MASK_4_AT_ONCE)
                .andIf(facts.waitedFor != null, WAIT_5_MAKES_TEST)
                .and(ofRequest(unit));
    }

    /** A request is raised before the instruction, which may be the one that lets it in. */
    private Grounds ofThisStep(int unit) {
        return Grounds.NONE
                .suspectingIf(!facts.enabledBefore, DI_3_HELD_WHILE_DISABLED)
                .suspectingIf(isMasked(facts.unmaskedBefore, unit), MASK_3_HELD_WHILE_MASKED);
    }

    /** Why this step's WAITINT must take its unit's request. */
    Grounds whyReceived() {
        int unit = facts.a;
        return ofThisStep(unit)
                .and(WAIT_2_RECEIVES)
                .andIf(facts.b != units.nextEvent(unit), WAIT_8_IGNORES_EVENT)
                .and(ofRequest(unit))
                .andIf(!facts.enabledBefore, WAIT_6_WHILE_DISABLED)
                .andIf(isMasked(facts.unmaskedBefore, unit), WAIT_12_WHILE_MASKED);
    }

    /** The rules that raised the unit's request, and kept it raised. */
    private Grounds ofRequest(int unit) {
        Grounds held = heldBy.getOrDefault(unit, Grounds.NONE);
        return Grounds.NONE
                .suspectingIf(held != Grounds.NONE && units.isPlanned(unit), INT_9_MESSAGES_IN_ORDER)
                .and(units.whyRaised(unit))
                .and(held);
    }

    /** Why the unit must not be acknowledged in this step, beyond what the reference did. */
    Grounds whyNot(int unit, MachineTrace.@Nullable Step observed) {
        if (unit < 0 || unit > 31 || (facts.lines >>> unit & 1) == 0) {
            boolean justWaitedFor = facts.waitedFor != null && facts.waitedFor.unit() == unit;
            return Grounds.of(INT_2_ONLY_RAISED)
                    .andIf(facts.completion == Completion.WAITING, facts.a == unit ? INT_2_ONLY_RAISED : WAIT_1_WAITS)
                    .and(justWaitedFor ? WAIT_2_RECEIVES : INT_2_ONLY_RAISED)
                    .and(units.whyNotRaised(unit, justWaitedFor, observed))
                    .and(usedUpBy.getOrDefault(unit, Grounds.NONE));
        }
        Grounds grounds = Grounds.NONE;
        if (isMasked(facts.unmasked, unit)) {
            grounds = Grounds.of(MASK_1_BLOCKS)
                    .and(maskKeptBy)
                    .andIf(!isMasked(facts.unmaskedBefore, unit), MASK_4_AT_ONCE);
        }
        if (!facts.enabled) {
            grounds = grounds.and(enableSetBy)
                    .and(enableKeptBy)
                    .and(counting)
                    .andIf(
                            facts.enables(),
                            facts.disables() ? DI_5_BOTH_FLAGS : facts.is(Opcode.EI) ? EI_2_TIMING : EI_3_FLAG_ENABLES);
        }
        // Where the instruction's own flag shuts the request out, a lost flag is likelier than a side effect.
        Grounds sideEffect = Grounds.NONE.suspectingIf(
                grounds != Grounds.NONE && facts.is(Opcode.START_PROCESS), MMU_4_STARTS_PROCESS);
        grounds = facts.disables() && facts.enabledBefore ? sideEffect.and(grounds) : grounds.and(sideEffect);
        return switch (facts.completion) {
            case WAITING -> grounds.and(WAIT_3_HOLDS_OTHERS);
            case TRAPPED -> grounds.and(EXC_4_EXCEPTION_MAKES_NO_TEST);
            case ENDED -> grounds.and(INT_10_END_MAKES_NO_TEST);
            case COMPLETED -> grounds == Grounds.NONE ? Grounds.of(INT_7_ONE_PER_TEST) : grounds;
        };
    }

    /** Whatever kept a request from being taken at once may also have lost it, and put the next in its place. */
    Grounds ofMessagesTaken() {
        Grounds grounds = Grounds.NONE;
        for (Request request : new Request[] {facts.waitedFor, facts.taken}) {
            if (request != null) {
                grounds = grounds.and(usedUpBy.getOrDefault(request.unit(), Grounds.NONE))
                        .and(heldBy.getOrDefault(request.unit(), Grounds.NONE))
                        .and(units.ofMessage(request, 1));
            }
        }
        return facts.taken == null ? grounds : grounds.and(INT_3_COPIES_MESSAGE);
    }

    /** The unit behind an unseen acknowledgement, when no request is raised. */
    int likeliestEarly() {
        return Stream.concat(
                        facts.scenario.units().stream()
                                .filter(unit -> unit instanceof Unit.Queue)
                                .map(Unit::id),
                        facts.scenario.requests().stream().map(Request::unit))
                .findFirst()
                .orElse(0);
    }

    private static boolean isMasked(int unmasked, int unit) {
        return (unmasked >>> unit & 1) == 0;
    }
}
