package drisc.tck.protocol;

import drisc.tck.spi.AddressTrace;
import drisc.tck.spi.ArbiterTrace;
import drisc.tck.spi.FirmwareTrace;
import drisc.tck.spi.Form;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.Trace;
import drisc.tck.spi.UnintTrace;
import java.util.Set;

/** How a line holds a scenario or a trace. The greeting, the ids and the errors are JSON in both. */
public enum Wire {
    /** The protocol. */
    JSON {
        @Override
        public void write(JsonOut out, int id, Scenario scenario, Set<Form> forms) {
            ScenarioWriter.write(out, id, scenario, forms);
        }

        @Override
        Scenario scenario(Json line) {
            return ScenarioReader.read(line);
        }

        @Override
        void write(JsonOut out, int id, Scenario scenario, Trace trace) {
            TraceWriter.write(out, id, scenario, trace);
        }

        @Override
        public Trace trace(Json line, Scenario scenario) {
            return TraceReader.read(line, scenario);
        }
    },

    /** Between the kit and a {@link Host} that it started itself, where JSON would cost several times what the simulator does. */
    PACKED {
        @Override
        public void write(JsonOut out, int id, Scenario scenario, Set<Form> forms) {
            writePacked(out, id, Packing.pack(Scenario.class, scenario));
        }

        @Override
        Scenario scenario(Json line) {
            return Packing.unpack(Scenario.class, line.get(FIELD).bytes());
        }

        @Override
        void write(JsonOut out, int id, Scenario scenario, Trace trace) {
            writePacked(out, id, Packing.pack(Trace.class, trace));
        }

        @Override
        public Trace trace(Json line, Scenario scenario) {
            Trace trace = Packing.unpack(Trace.class, line.get(FIELD).bytes());
            if (!traceOf(scenario.port()).isInstance(trace)) {
                throw line.problem("holds the trace of another port");
            }
            return trace;
        }
    };

    private static final String FIELD = "packed";

    public static void writePacked(JsonOut out, int id, byte[] packed) {
        out.put("id", id).put(FIELD, packed);
    }

    static Wire of(Json scenario) {
        return scenario.find(FIELD) == null ? JSON : PACKED;
    }

    private static Class<? extends Trace> traceOf(PortKind port) {
        return switch (port) {
            case MACHINE -> MachineTrace.class;
            case ADDRESS -> AddressTrace.class;
            case FIRMWARE -> FirmwareTrace.class;
            case UNINT -> UnintTrace.class;
            case ARBITER -> ArbiterTrace.class;
        };
    }

    public abstract void write(JsonOut out, int id, Scenario scenario, Set<Form> forms);

    abstract Scenario scenario(Json line);

    abstract void write(JsonOut out, int id, Scenario scenario, Trace trace);

    /** Whatever the line holds, it gives that port's trace or a {@link ProtocolException}. */
    public abstract Trace trace(Json line, Scenario scenario);
}
