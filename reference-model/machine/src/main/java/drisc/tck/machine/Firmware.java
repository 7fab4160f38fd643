package drisc.tck.machine;

import drisc.tck.spi.FirmwareScenario;
import drisc.tck.spi.FirmwareState;
import drisc.tck.spi.FirmwareTrace;
import drisc.tck.spi.Label;
import drisc.tck.spi.Registers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/** The microprograms of the firmware phase (notes §2.2) and of WAITINT, one microinstruction a clock. */
final class Firmware {
    private static final int FIRST_REGISTER = 60;

    private final FirmwareScenario scenario;
    private final int[] rg = new int[Registers.COUNT];
    private Label label;
    private int ic;
    private int n;
    private int intmask;
    private int saved;
    private int temp;
    private boolean ackint;
    private boolean resetRdyin;
    private boolean ackin;

    private Firmware(FirmwareScenario scenario) {
        this.scenario = scenario;
        FirmwareState start = scenario.start();
        label = start.label();
        ic = start.ic();
        n = start.n();
        intmask = start.mask();
        saved = intmask;
        System.arraycopy(new int[] {start.r60(), start.r61(), start.r62(), start.r63()}, 0, rg, FIRST_REGISTER, 4);
    }

    static FirmwareTrace run(FirmwareScenario scenario) {
        Firmware firmware = new Firmware(scenario);
        List<FirmwareTrace.Clock> clocks = new ArrayList<>();
        for (FirmwareScenario.Clock in : scenario.clocks()) {
            if (firmware.label != Label.CH0 && firmware.label != Label.TRATT_ECC) {
                clocks.add(firmware.clock(in));
            }
        }
        return new FirmwareTrace(clocks);
    }

    private FirmwareTrace.Clock clock(FirmwareScenario.Clock in) {
        ackint = false;
        resetRdyin = false;
        ackin = false;
        label = switch (label) {
            case TRATT_INT -> acknowledge(Label.INT1);
            case INT1 -> receive(in, word -> rg[61] = word, Label.INT2);
            case INT2 -> receive(in, this::callRoutine, Label.CH0);
            case WAIT0 -> maskAllButTheUnit();
            case WAIT1 -> in.interrupt() ? acknowledge(Label.WAIT2) : Label.WAIT1;
            case WAIT2 -> receive(in, word -> temp = word, Label.WAIT3);
            default -> receive(in, this::completeWait, Label.CH0);
        };
        FirmwareState state = new FirmwareState(label, ic, n, intmask, rg[60], rg[61], rg[62], rg[63]);
        return new FirmwareTrace.Clock(state, ackint, ackint, resetRdyin, ackin);
    }

    /** reset INT, set ACKINT: the two always go together. */
    private Label acknowledge(Label next) {
        ackint = true;
        return next;
    }

    /** The three phrases on (RDYIN, or(ESITO)): 0-, 11 and 10. */
    private Label receive(FirmwareScenario.Clock in, IntConsumer datain, Label next) {
        if (!in.rdyin()) {
            return label;
        }
        resetRdyin = true;
        if (in.esito() != 0) {
            n = (n & ~7) | in.esito();
            intmask = saved;
            return Label.TRATT_ECC;
        }
        ackin = true;
        datain.accept(in.datain());
        return next;
    }

    private void callRoutine(int word) {
        rg[62] = word;
        rg[63] = ic;
        ic = rg[60];
    }

    private Label maskAllButTheUnit() {
        intmask = new Unint(scenario.choices(), Schedule.STEADY).maskOfOnly(scenario.unit());
        return Label.WAIT1;
    }

    private void completeWait(int word) {
        rg[scenario.a()] = temp;
        rg[scenario.b()] = word;
        intmask = saved;
        ic++;
    }
}
