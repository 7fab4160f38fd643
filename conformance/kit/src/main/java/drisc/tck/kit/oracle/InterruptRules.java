package drisc.tck.kit.oracle;

import static drisc.tck.rules.Rule.ACCEPTS;
import static drisc.tck.rules.Rule.BOTH_FLAGS;
import static drisc.tck.rules.Rule.DI_DISABLES;
import static drisc.tck.rules.Rule.DI_DOES_NOT_NEST;
import static drisc.tck.rules.Rule.DI_FLAG_DISABLES;
import static drisc.tck.rules.Rule.DMA_PROGRESSES;
import static drisc.tck.rules.Rule.EI_ENABLES;
import static drisc.tck.rules.Rule.EI_FLAG_ENABLES;
import static drisc.tck.rules.Rule.EI_TIMING;
import static drisc.tck.rules.Rule.EI_WHILE_ENABLED;
import static drisc.tck.rules.Rule.ENABLE_KEEPS_MASK;
import static drisc.tck.rules.Rule.END_MAKES_NO_TEST;
import static drisc.tck.rules.Rule.EXCEPTION_KEEPS_ENABLE;
import static drisc.tck.rules.Rule.EXCEPTION_MAKES_NO_TEST;
import static drisc.tck.rules.Rule.FAILED_MESSAGE_TRAPS;
import static drisc.tck.rules.Rule.FIRMWARE_KEEPS_ENABLE;
import static drisc.tck.rules.Rule.HELD_WHILE_DISABLED;
import static drisc.tck.rules.Rule.HELD_WHILE_MASKED;
import static drisc.tck.rules.Rule.MASK_ADMITS;
import static drisc.tck.rules.Rule.MASK_AT_ONCE;
import static drisc.tck.rules.Rule.MASK_BLOCKS;
import static drisc.tck.rules.Rule.MASK_KEEPS_ENABLE;
import static drisc.tck.rules.Rule.MESSAGES_IN_ORDER;
import static drisc.tck.rules.Rule.ONE_PER_TEST;
import static drisc.tck.rules.Rule.ONLY_RAISED;
import static drisc.tck.rules.Rule.RESET_ENABLED;
import static drisc.tck.rules.Rule.STARTS_PROCESS;
import static drisc.tck.rules.Rule.WAITS;
import static drisc.tck.rules.Rule.WAIT_FAILS;
import static drisc.tck.rules.Rule.WAIT_HOLDS_OTHERS;
import static drisc.tck.rules.Rule.WAIT_IGNORES_EVENT;
import static drisc.tck.rules.Rule.WAIT_KEEPS_ENABLE;
import static drisc.tck.rules.Rule.WAIT_MAKES_TEST;
import static drisc.tck.rules.Rule.WAIT_RECEIVES;
import static drisc.tck.rules.Rule.WAIT_RESTORES_MASK;
import static drisc.tck.rules.Rule.WAIT_WHILE_BLOCKED;
import static java.util.Objects.requireNonNull;

import drisc.tck.rules.Rule;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Request;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Why a unit must, or must not, be acknowledged. The enable bit, the mask and the raised requests cannot be seen, so
 * this keeps the rules that each has depended on. Every list is most specific first.
 */
final class InterruptRules {
    private final MachineScenario scenario;
    private final UnitRules units;
    private final Deque<Rule> ofEnable = new ArrayDeque<>(List.of(RESET_ENABLED));
    private final Deque<Rule> ofMask = new ArrayDeque<>();
    /** A simulator that counts DIs or EIs stays wrong for the rest of the run. */
    private final Set<Rule> ofCounting = EnumSet.noneOf(Rule.class);

    private final Map<Integer, Deque<Rule>> ofRequest = new HashMap<>();
    private final Map<Integer, Rule> lastUsedUpBy = new HashMap<>();
    /** Every rule that the hidden state has depended on in this run. */
    final Set<Rule> leanedOn = EnumSet.noneOf(Rule.class);

    private boolean maskSet;
    private boolean afterEiInstruction;

    InterruptRules(MachineScenario scenario, UnitRules units) {
        this.scenario = scenario;
        this.units = units;
    }

    private static boolean disables(StepFacts facts) {
        return facts.tested
                && (facts.is(Opcode.DI) || requireNonNull(facts.instruction).di());
    }

    private static boolean enables(StepFacts facts) {
        return facts.tested
                && (facts.is(Opcode.EI) || requireNonNull(facts.instruction).ei());
    }

    /** Takes in what the step did before its test. */
    void beforeTest(StepFacts facts) {
        if (facts.tested && facts.is(Opcode.MASKINT)) {
            maskSet = true;
            ofMask.clear();
            push(ofEnable, MASK_KEEPS_ENABLE);
            if (!facts.enabledBefore) {
                push(ofMask, MASK_KEEPS_ENABLE);
            }
        }
        if (facts.is(Opcode.WAITINT) && facts.waitedFor != null) {
            push(ofEnable, WAIT_KEEPS_ENABLE);
            push(ofMask, facts.tested ? WAIT_RESTORES_MASK : WAIT_FAILS);
        }

        pushIf(enables(facts), ofMask, ENABLE_KEEPS_MASK);
        if (disables(facts)) {
            if (!facts.enabledBefore) {
                ofCounting.add(DI_DOES_NOT_NEST);
            }
            set(facts.is(Opcode.DI) ? DI_DISABLES : DI_FLAG_DISABLES);
        } else if (enables(facts) && facts.enabledBefore) {
            ofCounting.add(EI_WHILE_ENABLED);
        } else if (enables(facts) && facts.enabled) {
            set(EI_ENABLES);
            afterEiInstruction = true;
        }
    }

    /** Takes in the test, and what follows it. */
    void afterTest(StepFacts facts) {
        for (int waiting = facts.lines; waiting != 0; waiting &= waiting - 1) {
            int unit = Integer.numberOfTrailingZeros(waiting);
            Deque<Rule> held = ofRequest.computeIfAbsent(unit, key -> new ArrayDeque<>());
            pushIf(!facts.enabled, held, HELD_WHILE_DISABLED);
            pushIf(!has(facts.unmasked, unit), held, HELD_WHILE_MASKED);
            pushIf(facts.taken != null, held, ONE_PER_TEST);
            pushIf(facts.is(Opcode.WAITINT), held, WAIT_HOLDS_OTHERS);
            pushIf(facts.cause != null, held, EXCEPTION_MAKES_NO_TEST);
        }
        for (Request request : facts.acks) {
            ofRequest.remove(request.unit());
            boolean byWait = request.equals(facts.waitedFor);
            lastUsedUpBy.put(
                    request.unit(),
                    request.failingWord() != 0
                            ? (byWait ? WAIT_FAILS : FAILED_MESSAGE_TRAPS)
                            : byWait ? WAIT_RECEIVES : ONLY_RAISED);
        }
        if (facts.taken != null || facts.cause != null) {
            Rule rule = facts.cause == null
                    ? FIRMWARE_KEEPS_ENABLE
                    : facts.tested ? FAILED_MESSAGE_TRAPS : EXCEPTION_KEEPS_ENABLE;
            push(ofEnable, rule);
            push(ofMask, rule);
        }
        if (facts.is(Opcode.START_PROCESS)) {
            push(ofEnable, STARTS_PROCESS);
            push(ofMask, STARTS_PROCESS);
        }
        afterEiInstruction &= !facts.tested;
        if (enables(facts)) {
            enable(facts);
        }
    }

    private void enable(StepFacts facts) {
        if (facts.enabled) {
            ofEnable.remove(RESET_ENABLED);
            return;
        }
        set(facts.is(Opcode.EI) ? EI_ENABLES : EI_FLAG_ENABLES);
        pushIf(disables(facts), ofEnable, BOTH_FLAGS);
        pushIf(facts.cause != null, ofEnable, FAILED_MESSAGE_TRAPS);

        afterEiInstruction = facts.is(Opcode.EI) && !disables(facts);
    }

    private void set(Rule rule) {
        ofEnable.clear();
        ofEnable.add(rule);
        push(ofMask, ENABLE_KEEPS_MASK);
    }

    /** Why this step's test must acknowledge the unit. */
    List<Rule> whyTaken(StepFacts facts, int unit) {
        List<Rule> rules = new ArrayList<>(request(unit));
        addIf(facts.waitedFor != null, rules, WAIT_MAKES_TEST);
        addIf(has(facts.unmasked ^ facts.unmaskedBefore, unit), rules, MASK_AT_ONCE);
        addIf(afterEiInstruction, rules, EI_TIMING);
        rules.addAll(ofEnable);
        rules.addAll(ofCounting);
        rules.addAll(ofMask);
        rules.add(maskSet ? MASK_ADMITS : RESET_ENABLED);
        rules.add(ACCEPTS);
        return rules;
    }

    /** Why this step's WAITINT must take the request. */
    List<Rule> whyReceived(StepFacts facts, Request request) {
        List<Rule> rules = new ArrayList<>();
        addIf(!facts.enabledBefore || !has(facts.unmaskedBefore, request.unit()), rules, WAIT_WHILE_BLOCKED);
        addIf(facts.b != request.word1(), rules, WAIT_IGNORES_EVENT);
        rules.add(WAIT_RECEIVES);
        rules.addAll(request(request.unit()));
        return rules;
    }

    /** The rules that made the unit's request, and kept it raised. */
    private List<Rule> request(int unit) {
        List<Rule> rules = new ArrayList<>(units.signalling(unit));
        addIf(rules.isEmpty() && lastUsedUpBy.containsKey(unit), rules, MESSAGES_IN_ORDER);
        Deque<Rule> held = ofRequest.get(unit);
        if (held != null) {
            rules.addAll(held);
        }
        return rules;
    }

    /** The rules that decide which words the unit's message has. */
    List<Rule> message(int unit) {
        List<Rule> signalling = units.signalling(unit);
        if (!signalling.isEmpty()) {
            return signalling.stream().filter(rule -> rule != DMA_PROGRESSES).toList();
        }
        int planned = 0;
        for (Request request : scenario.requests()) {
            if (request.unit() == unit && ++planned > 1) {
                return List.of(MESSAGES_IN_ORDER);
            }
        }
        return List.of();
    }

    /** Why the unit must not be acknowledged in this step, beyond what the reference did. */
    List<Rule> whyNot(StepFacts facts, int unit) {
        List<Rule> rules = new ArrayList<>();
        if (unit < 0 || unit > 31 || !has(facts.lines, unit)) {
            rules.addAll(units.signalling(unit));
            rules.remove(DMA_PROGRESSES);
            rules.add(lastUsedUpBy.getOrDefault(unit, ONLY_RAISED));
            rules.add(ONLY_RAISED);
            addIf(facts.waits(), rules, WAITS);
            rules.addAll(facts.waitedFor != null && facts.waitedFor.unit() == unit ? 0 : rules.size(), message(unit));
            return rules;
        }
        addIf(facts.waits(), rules, WAIT_HOLDS_OTHERS);
        addIf(facts.faulted(), rules, EXCEPTION_MAKES_NO_TEST);
        addIf(facts.is(Opcode.END), rules, END_MAKES_NO_TEST);
        if (!facts.enabled) {
            addIf(
                    enables(facts),
                    rules,
                    disables(facts) ? BOTH_FLAGS : facts.is(Opcode.EI) ? EI_TIMING : EI_FLAG_ENABLES);
            rules.addAll(ofEnable);
            rules.addAll(ofCounting);
        }
        if (!has(facts.unmasked, unit)) {
            addIf(has(facts.unmaskedBefore, unit), rules, MASK_AT_ONCE);
            rules.addAll(ofMask);
            rules.add(MASK_BLOCKS);
        }
        addIf(rules.isEmpty(), rules, ONE_PER_TEST);
        return rules;
    }

    private static boolean has(int bits, int unit) {
        return (bits >>> unit & 1) != 0;
    }

    private static void addIf(boolean condition, List<Rule> rules, Rule rule) {
        if (condition) {
            rules.add(rule);
        }
    }

    private void pushIf(boolean condition, Deque<Rule> history, Rule rule) {
        if (condition) {
            push(history, rule);
        }
    }

    private void push(Deque<Rule> history, Rule rule) {
        leanedOn.add(rule);
        history.remove(rule);
        history.addFirst(rule);
    }
}
