package drisc.tck.protocol;

import drisc.tck.assembler.Assembler;
import drisc.tck.assembler.names.Names;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.Trace;
import java.util.List;
import java.util.stream.Stream;

/** For Jazzer and for a seeded property: any line is refused with a cause, or is a trace that writes and reads back the same. */
public final class TraceFuzzer {
    static final List<Scenario> SCENARIOS = Stream.of(PortKind.values())
            .map(port -> Assembler.assemble("", "port " + Names.of(port)).scenario())
            .toList();

    private TraceFuzzer() {}

    public static void fuzzerTestOneInput(byte[] line) {
        for (Scenario scenario : SCENARIOS) {
            Trace trace;
            try {
                trace = TraceReader.read(Json.parse(line), scenario);
            } catch (ProtocolException refused) {
                continue;
            }
            if (!TraceReader.read(Json.parse(JsonOut.line(out -> TraceWriter.write(out, 1, scenario, trace))), scenario)
                    .equals(trace)) {
                throw new AssertionError("does not round-trip: " + trace);
            }
        }
        try {
            Greeting.read(Json.parse(line), "fuzz");
        } catch (ProtocolException refused) {
            // As good an outcome as a greeting.
        }
    }
}
