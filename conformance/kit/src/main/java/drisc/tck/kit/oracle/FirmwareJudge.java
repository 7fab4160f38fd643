package drisc.tck.kit.oracle;

import static drisc.tck.rules.Rule.FW_ACKNOWLEDGES;
import static drisc.tck.rules.Rule.FW_FAILS;
import static drisc.tck.rules.Rule.FW_FIRST_WORD;
import static drisc.tck.rules.Rule.FW_SECOND_WORD;
import static drisc.tck.rules.Rule.FW_WAITS;
import static drisc.tck.rules.Rule.FW_WAIT_FAILS;
import static drisc.tck.rules.Rule.FW_WAIT_MASKS;
import static drisc.tck.rules.Rule.FW_WAIT_RECEIVES;
import static drisc.tck.rules.Rule.FW_WAIT_WAITS;

import drisc.tck.assembler.names.Names;
import drisc.tck.machine.Reference;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.FirmwareScenario;
import drisc.tck.spi.FirmwareState;
import drisc.tck.spi.FirmwareTrace;
import drisc.tck.spi.Label;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges the firmware port, which leaves nothing free. */
final class FirmwareJudge {
    private FirmwareJudge() {}

    static Verdict judge(FirmwareScenario scenario, FirmwareTrace trace, Declaration declaration, Ledger ledger) {
        Label label = scenario.start().label();
        if (label == Label.WAIT0) {
            if (!declaration.features().contains(Feature.WAITINT)) {
                return Verdict.outOfScope("it needs the feature waitint");
            }
            ledger.needs.add(Feature.WAITINT);
        }
        List<FirmwareTrace.Clock> right =
                new Reference().firmware().orElseThrow().run(scenario).clocks();
        for (int i = 0; i < right.size(); i++) {
            int number = i + 1;
            FirmwareScenario.Clock in = scenario.clocks().get(i);
            FirmwareTrace.Clock expected = right.get(i);
            FirmwareTrace.Clock observed =
                    i < trace.clocks().size() ? trace.clocks().get(i) : null;
            Rule rule = rule(label, in);
            ledger.exercise(List.of(rule));
            if (expected.equals(observed)) {
                ledger.hits.add(rule);
                if (expected.state().label() != label) {
                    ledger.witness();
                }
            } else {
                ledger.diverge(number, signals(expected), signals(observed), List.of(rule));
            }
            Label running = label;
            ledger.frame(number, () -> {
                Signals inputs = new Signals()
                        .put("INT", in.interrupt())
                        .put("RDYIN", in.rdyin())
                        .put("ESITO", in.esito())
                        .put("DATAIN", in.datain());
                return new Frame(
                        number,
                        Names.of(running) + " " + inputs,
                        inputs.values,
                        signals(expected).values,
                        signals(observed).values);
            });
            label = expected.state().label();
            if (observed == null || observed.state().label() != label) {
                return ledger.close(number);
            }
        }
        return ledger.close(right.size());
    }

    private static Rule rule(Label label, FirmwareScenario.Clock in) {
        return switch (label) {
            case TRATT_INT -> FW_ACKNOWLEDGES;
            case INT1, INT2 ->
                !in.rdyin()
                        ? FW_WAITS
                        : in.esito() != 0 ? FW_FAILS : label == Label.INT1 ? FW_FIRST_WORD : FW_SECOND_WORD;
            case WAIT0 -> FW_WAIT_MASKS;
            case WAIT1 -> FW_WAIT_WAITS;
            default -> !in.rdyin() ? FW_WAIT_WAITS : in.esito() != 0 ? FW_WAIT_FAILS : FW_WAIT_RECEIVES;
        };
    }

    private static Signals signals(FirmwareTrace.@Nullable Clock clock) {
        if (clock == null) {
            return new Signals();
        }
        FirmwareState state = clock.state();
        return new Signals()
                .put("next", Names.of(state.label()))
                .put("reset INT", clock.resetInt())
                .put("ACKINT", clock.ackint())
                .put("reset RDYIN", clock.resetRdyin())
                .put("ACKIN", clock.ackin())
                .put("IC", state.ic())
                .put("N", state.n())
                .put("INTMASK", state.mask())
                .put("R60", state.r60())
                .put("R61", state.r61())
                .put("R62", state.r62())
                .put("R63", state.r63());
    }
}
