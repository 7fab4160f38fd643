package drisc.tck.kit.oracle;

import static drisc.tck.rules.Rule.ONE_PER_TEST;
import static drisc.tck.rules.Rule.ONLY_RAISED;
import static drisc.tck.rules.Rule.SELECTS;
import static drisc.tck.rules.Rule.WAIT_HOLDS_OTHERS;
import static java.util.Objects.requireNonNull;

import drisc.tck.rules.Rule;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Request;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;

/** Judges who was acknowledged in a step, and who was not. */
final class Acknowledgements {
    private final MachineScenario scenario;
    private final StepRules rules;
    private final StepFacts facts;
    private final InterruptRules interrupts;
    private final Ledger ledger;
    private final Set<Rule> mustNots = EnumSet.noneOf(Rule.class);
    private boolean anyAcknowledged;

    Acknowledgements(MachineScenario scenario, StepRules rules, Ledger ledger) {
        this.scenario = scenario;
        this.rules = rules;
        this.facts = rules.facts;
        this.interrupts = rules.interrupts;
        this.ledger = ledger;
    }

    @SuppressWarnings("ReferenceEquality") // A unit may send two equal messages in one step.
    List<Rule> why(Request request) {
        return request == facts.waitedFor
                ? interrupts.whyReceived(facts, request)
                : interrupts.whyTaken(facts, request.unit());
    }

    /** Reports a difference from the reference's acknowledgements; unit -1 stands for one that is not known. */
    boolean differ(List<Integer> observed) {
        int same = 0;
        while (same < observed.size()
                && same < facts.acks.size()
                && observed.get(same) == facts.acks.get(same).unit()) {
            same++;
        }
        if (same == observed.size() && same == facts.acks.size()) {
            return false;
        }
        Request missed = same < facts.acks.size() ? facts.acks.get(same) : null;
        List<Rule> suspects = new ArrayList<>();
        if (same < observed.size()) {
            suspects.addAll(interrupts.whyNot(facts, observed.get(same)));
            if (missed != null && suspects.equals(List.of(ONE_PER_TEST))) {
                boolean alsoTheRightOne =
                        observed.subList(same, observed.size()).contains(missed.unit());
                suspects.set(
                        0,
                        missed.equals(facts.waitedFor) ? WAIT_HOLDS_OTHERS : alsoTheRightOne ? ONE_PER_TEST : SELECTS);
                suspects.addAll(why(missed));
            } else if (missed == null && facts.taken != null) {
                suspects.add(0, ONE_PER_TEST);
            }
            if (facts.cause != null) {
                suspects.addAll(rules.claims.of(Facet.TRAP));
            }
        } else {
            suspects.addAll(why(requireNonNull(missed)));
        }
        List<Integer> expected = facts.acks.stream().map(Request::unit).toList();
        ledger.diverge(
                facts.number,
                "acknowledged",
                Signals.units(expected),
                observed.contains(-1) ? "some unit" : Signals.units(observed),
                suspects);
        return true;
    }

    /** When acknowledgements cannot be seen, a wrong value may come from the wrong unit, or from a call too many. */
    List<Rule> unseenSuspects() {
        List<Rule> suspects = new ArrayList<>();
        if (facts.taken != null && Integer.bitCount(facts.candidates()) > 1) {
            suspects.addAll(List.of(SELECTS, ONE_PER_TEST));
        }
        forEachPassedOver(unit -> suspects.addAll(interrupts.whyNot(facts, unit)));
        if (facts.waitedFor != null) {
            suspects.addAll(why(facts.waitedFor));
        }
        return suspects;
    }

    void credit() {
        for (Request request : facts.acks) {
            anyAcknowledged = true;
            List<Rule> kept = why(request);
            ledger.hits.addAll(kept);
            ledger.exercised.addAll(kept);
        }
        if (facts.taken != null && Integer.bitCount(facts.candidates()) > 1) {
            ledger.hits.add(SELECTS);
            ledger.exercised.add(SELECTS);
        }
        forEachPassedOver(unit -> {
            // A rule is put to the test only when it alone holds the request back.
            int reasons = (facts.tested ? 0 : 1) + (facts.enabled ? 0 : 1) + (~facts.unmasked >>> unit & 1);
            if (reasons <= 1) {
                mustNots.addAll(interrupts.whyNot(facts, unit));
            }
        });
        if (facts.tested
                && facts.enabled
                && facts.lines == 0
                && !scenario.requests().isEmpty()) {
            mustNots.add(ONLY_RAISED);
        }
    }

    private void forEachPassedOver(IntConsumer action) {
        for (int left = facts.lines & ~(facts.taken == null ? 0 : 1 << facts.taken.unit());
                left != 0;
                left &= left - 1) {
            action.accept(Integer.numberOfTrailingZeros(left));
        }
    }

    /** A "must not" counts only beside a "must": a simulator that never takes an interrupt keeps no masking rule. */
    void pairMustNots() {
        ledger.exercised.addAll(mustNots);
        if (anyAcknowledged) {
            ledger.hits.addAll(mustNots);
        }
    }
}
