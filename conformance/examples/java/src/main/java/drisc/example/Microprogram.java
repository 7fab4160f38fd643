package drisc.example;

import drisc.tck.spi.Choices;
import drisc.tck.spi.FirmwareScenario;
import drisc.tck.spi.FirmwareState;
import drisc.tck.spi.FirmwareTrace;
import drisc.tck.spi.Label;
import java.util.ArrayList;
import java.util.List;

/** The firmware port: the microprograms of the firmware phase and of WAITINT, one microinstruction a clock. */
final class Microprogram {
    /** The outputs that a microinstruction sends. */
    private record Signals(boolean resetInt, boolean ackint, boolean resetRdyin, boolean ackin) {}

    private static final Signals NONE = new Signals(false, false, false, false);
    private static final Signals TAKE_REQUEST = new Signals(true, true, false, false);
    private static final Signals TAKE_WORD = new Signals(false, false, true, true);
    private static final Signals REJECT_WORD = new Signals(false, false, true, false);

    private final FirmwareScenario scenario;
    private final int[] rg = new int[64];
    private Label label;
    private int ic;
    private int n;
    private int mask;
    private int saved;
    private int temp;

    Microprogram(FirmwareScenario scenario) {
        this.scenario = scenario;
        FirmwareState start = scenario.start();
        label = start.label();
        ic = start.ic();
        n = start.n();
        mask = start.mask();
        rg[60] = start.r60();
        rg[61] = start.r61();
        rg[62] = start.r62();
        rg[63] = start.r63();
    }

    FirmwareTrace run() {
        List<FirmwareTrace.Clock> clocks = new ArrayList<>();
        for (FirmwareScenario.Clock input : scenario.clocks()) {
            Signals out = microinstruction(input);
            FirmwareState state = new FirmwareState(label, ic, n, mask, rg[60], rg[61], rg[62], rg[63]);
            clocks.add(new FirmwareTrace.Clock(state, out.resetInt(), out.ackint(), out.resetRdyin(), out.ackin()));
            if (label == Label.CH0 || label == Label.TRATT_ECC) {
                break;
            }
        }
        return new FirmwareTrace(clocks);
    }

    private Signals microinstruction(FirmwareScenario.Clock input) {
        return switch (label) {
            case TRATT_INT -> go(Label.INT1, TAKE_REQUEST);
            case INT1, INT2 -> input.rdyin() ? interruptWord(input) : NONE;
            case WAIT0 -> maskOtherUnits();
            case WAIT1 -> input.interrupt() ? go(Label.WAIT2, TAKE_REQUEST) : NONE;
            case WAIT2, WAIT3 -> input.rdyin() ? awaitedWord(input) : NONE;
            case CH0, TRATT_ECC -> throw new IllegalStateException("the microprogram has ended at " + label);
        };
    }

    private Signals interruptWord(FirmwareScenario.Clock input) {
        if (input.esito() != 0) {
            return fail(input.esito());
        }
        if (label == Label.INT1) {
            rg[61] = input.datain();
            return go(Label.INT2, TAKE_WORD);
        }
        rg[62] = input.datain();
        rg[63] = ic;
        ic = rg[60];
        return go(Label.CH0, TAKE_WORD);
    }

    private Signals maskOtherUnits() {
        boolean msbFirst = scenario.choices().maskOrder() == Choices.MaskOrder.MSB_FIRST;
        saved = mask;
        mask = 1 << (msbFirst ? 31 - scenario.unit() : scenario.unit());
        return go(Label.WAIT1, NONE);
    }

    private Signals awaitedWord(FirmwareScenario.Clock input) {
        if (input.esito() != 0) {
            mask = saved;
            return fail(input.esito());
        }
        if (label == Label.WAIT2) {
            temp = input.datain();
            return go(Label.WAIT3, TAKE_WORD);
        }
        rg[scenario.a()] = temp;
        rg[scenario.b()] = input.datain();
        mask = saved;
        ic++;
        return go(Label.CH0, TAKE_WORD);
    }

    private Signals fail(int esito) {
        n = (n & ~7) | esito;
        return go(Label.TRATT_ECC, REJECT_WORD);
    }

    private Signals go(Label next, Signals signals) {
        label = next;
        return signals;
    }
}
