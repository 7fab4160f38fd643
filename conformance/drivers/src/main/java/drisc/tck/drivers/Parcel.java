package drisc.tck.drivers;

import static java.util.Objects.requireNonNull;

import drisc.tck.protocol.Packing;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Scenario;
import org.jspecify.annotations.Nullable;

/** A scenario on its way to a simulator. One that is packed is unpacked only if someone looks into it. */
public final class Parcel {
    private final PortKind port;
    private final int steps;
    private byte @Nullable [] packed;
    private @Nullable Scenario scenario;

    public Parcel(Scenario scenario) {
        this.port = scenario.port();
        this.steps = scenario instanceof MachineScenario program ? program.steps() : 0;
        this.scenario = scenario;
    }

    private Parcel(Parcel other) {
        this.port = other.port;
        this.steps = other.steps;
        this.packed = other.packed();
    }

    /** A copy that holds only the packed form, which is small enough to keep. */
    public Parcel closed() {
        return new Parcel(this);
    }

    public PortKind port() {
        return port;
    }

    public Scenario scenario() {
        if (scenario == null) {
            scenario = Packing.unpack(Scenario.class, requireNonNull(packed));
        }
        return scenario;
    }

    /** The most that a program may take; 0 on the other ports. */
    int steps() {
        return steps;
    }

    byte[] packed() {
        if (packed == null) {
            packed = Packing.pack(Scenario.class, scenario());
        }
        return packed;
    }
}
