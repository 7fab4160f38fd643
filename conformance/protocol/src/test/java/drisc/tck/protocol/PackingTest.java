package drisc.tck.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drisc.tck.spi.AccessKind;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Registers;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.Trace;
import drisc.tck.spi.UnintTrace;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

class PackingTest {
    private static final Scenario PROGRAM = TraceFuzzer.SCENARIOS.get(0);

    private static MachineTrace trace(int a, int b) {
        Registers first = Registers.of(Map.of(0, a, 63, b));
        return new MachineTrace(
                MachineTrace.Status.LIMIT,
                a,
                Registers.of(Map.of(7, a)),
                List.of(
                        new MachineTrace.Step(b, first, List.of(), List.of(a, b), List.of()),
                        new MachineTrace.Step(
                                a,
                                first,
                                List.of(new MachineTrace.Access(AccessKind.WRITE, a, b, a)),
                                List.of(),
                                List.of(new MachineTrace.DmaWord(b, a, b, true)))),
                Map.of(a, b, ~a, a),
                Map.of(b, List.of(a)));
    }

    @Property(seed = "1")
    void anyWordComesBackFromAnyPlace(@ForAll int a, @ForAll int b) {
        assertThat(Packing.unpack(Trace.class, Packing.pack(Trace.class, trace(a, b))))
                .isEqualTo(trace(a, b));
    }

    @Property(seed = "1", tries = 3000)
    void anyDamageGivesATraceOrACause(@ForAll @IntRange(max = 999) int place, @ForAll byte damage) {
        byte[] bytes = Packing.pack(Trace.class, trace(300, -2));
        bytes[place % bytes.length] = damage;
        try {
            Packing.unpack(Trace.class, bytes);
            Statistics.collect("a trace");
        } catch (ProtocolException refused) {
            Statistics.collect("a cause");
        }
        Statistics.coverage(seen -> {
            seen.check("a trace").percentage(share -> share > 10);
            seen.check("a cause").percentage(share -> share > 10);
        });
    }

    @Test
    void refusesEveryOtherLength() {
        byte[] bytes = Packing.pack(Trace.class, trace(1, 2));
        IntStream.rangeClosed(0, bytes.length + 1)
                .filter(length -> length != bytes.length)
                .forEach(length -> assertThatThrownBy(() -> Packing.unpack(Trace.class, Arrays.copyOf(bytes, length)))
                        .isInstanceOf(ProtocolException.class));
    }

    @Test
    void refusesATraceThatWouldFillTheMemory() {
        PackedOut out = new PackedOut();
        List<Registers> inTurn = List.of(Registers.of(Map.of(1, 1)), Registers.of(Map.of()));
        IntStream.range(0, 700_000).forEach(step -> out.registers(inTurn.get(step % 2)));
        PackedIn in = new PackedIn(out.toBytes());

        assertThatThrownBy(() -> IntStream.range(0, 700_000).forEach(step -> in.registers()))
                .hasMessage("the trace has over 600000 steps");
    }

    @Test
    void refusesTheTraceOfAnotherPortAndTextThatIsNotBase64() {
        Json other = Json.parse(JsonOut.line(out -> Wire.PACKED.write(out, 1, PROGRAM, new UnintTrace(List.of()))));
        Json text = Json.parse("{\"packed\":\"?\"}".getBytes(UTF_8));

        assertThatThrownBy(() -> Wire.PACKED.trace(other, PROGRAM)).hasMessageContaining("another port");
        assertThatThrownBy(() -> Wire.PACKED.trace(text, PROGRAM)).hasMessage("packed is not Base64");
    }
}
