package drisc.tck.kit.oracle;

import static drisc.tck.rules.Rule.ACKS_NONE;
import static drisc.tck.rules.Rule.ACKS_ONE;
import static drisc.tck.rules.Rule.ANDS_MASK;
import static drisc.tck.rules.Rule.OBEYS_ENABLE;
import static drisc.tck.rules.Rule.RAISES_INT;
import static drisc.tck.rules.Rule.UNINT_SELECTS;

import drisc.tck.machine.Schedule;
import drisc.tck.machine.Unint;
import drisc.tck.rules.Rule;
import drisc.tck.spi.UnintScenario;
import drisc.tck.spi.UnintTrace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges the unint port; under the selection {@code any} it follows the simulator's pick. */
final class UnintJudge implements Schedule {
    private int observedAcks;

    private UnintJudge() {}

    @Override
    public int select(int candidates) {
        int legal = candidates & observedAcks;
        return Integer.numberOfTrailingZeros(legal == 0 ? candidates : legal);
    }

    static Verdict judge(UnintScenario scenario, UnintTrace trace, Ledger ledger) {
        UnintJudge follower = new UnintJudge();
        Unint unint = new Unint(scenario.choices(), follower);
        for (int i = 0; i < scenario.clocks().size(); i++) {
            int number = i + 1;
            UnintScenario.Clock in = scenario.clocks().get(i);
            UnintTrace.Clock observed =
                    i < trace.clocks().size() ? trace.clocks().get(i) : null;
            follower.observedAcks = observed == null ? 0 : observed.acks();
            UnintTrace.Clock expected = unint.clock(in);
            int candidates = unint.candidates(in.lines());
            List<Rule> rules = rules(in, candidates, expected);
            ledger.exercise(rules);
            if (expected.equals(observed)) {
                ledger.hits.addAll(rules);
                if (expected.interrupt()) {
                    ledger.witness();
                }
            } else {
                ledger.diverge(
                        number,
                        signals(expected),
                        signals(observed),
                        observed == null ? rules : suspects(in, candidates, expected, observed));
            }
            ledger.frame(number, () -> {
                Signals inputs = new Signals()
                        .put("lines", Signals.units(in.lines()))
                        .put("unmasked", Signals.units(candidates))
                        .put("enabled", in.enabled())
                        .put("ACKINT", in.ackint());
                return new Frame(
                        number, inputs.toString(), inputs.values, signals(expected).values, signals(observed).values);
            });
        }
        return ledger.close(scenario.clocks().size());
    }

    private static List<Rule> rules(UnintScenario.Clock in, int candidates, UnintTrace.Clock expected) {
        List<Rule> rules = new ArrayList<>();
        if (expected.acks() != 0 && Integer.bitCount(candidates) > 1) {
            rules.add(UNINT_SELECTS);
        }
        if (candidates != in.lines() && in.enabled()) {
            rules.add(ANDS_MASK);
        }
        if (expected.acks() != 0 || candidates != 0 || in.ackint()) {
            rules.add(expected.acks() != 0 ? ACKS_ONE : ACKS_NONE);
        }
        rules.add(in.enabled() || candidates == 0 ? RAISES_INT : OBEYS_ENABLE);
        return rules;
    }

    private static List<Rule> suspects(
            UnintScenario.Clock in, int candidates, UnintTrace.Clock expected, UnintTrace.Clock observed) {
        int masked = in.lines() & ~candidates;
        if (expected.interrupt() != observed.interrupt()) {
            if (!in.enabled()) {
                return List.of(OBEYS_ENABLE);
            }
            return masked == 0
                    ? List.of(RAISES_INT)
                    : expected.interrupt() ? List.of(RAISES_INT, ANDS_MASK) : List.of(ANDS_MASK, RAISES_INT);
        }
        if (expected.acks() == 0) {
            return in.ackint() && in.enabled() && (observed.acks() & masked) != 0
                    ? List.of(ANDS_MASK, ACKS_NONE)
                    : List.of(ACKS_NONE);
        }
        if ((observed.acks() & masked) != 0) {
            return List.of(ANDS_MASK, ACKS_ONE);
        }
        return List.of(
                Integer.bitCount(observed.acks()) == 1 && (observed.acks() & candidates) != 0
                        ? UNINT_SELECTS
                        : ACKS_ONE);
    }

    private static Signals signals(UnintTrace.@Nullable Clock clock) {
        return clock == null
                ? new Signals()
                : new Signals().put("INT", clock.interrupt()).put("acknowledged", Signals.units(clock.acks()));
    }
}
