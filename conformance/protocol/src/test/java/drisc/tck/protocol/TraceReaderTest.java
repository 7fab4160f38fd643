package drisc.tck.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Trace;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceReaderTest {
    private static final String TRACE = """
            {"id":1,"status":"end","ic":1,"steps":[{"ic":1,"registers":{"3":-1},"acks":[2],"dma":[{"unit":1,"address":-2,"value":3,"after":true}]}],"memory":{"-2":3}}""";

    private static Trace read(String line) {
        return TraceReader.read(Json.parse(line.getBytes(UTF_8)), TraceFuzzer.SCENARIOS.get(0));
    }

    @Test
    void wordsMayBeUnsignedAndFlagsNumbers() {
        assertThat(read(TRACE.replace("-1", "4294967295")
                                .replace("-2", "4294967294")
                                .replace("true", "1") + "\r"))
                .isEqualTo(read(TRACE));
        assertThat(((MachineTrace) read(TRACE)).registers().get(3)).isEqualTo(-1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"3\":-1|\"3\":4294967296|steps[0].registers.3 is 4294967296, which is not a 32-bit word",
                "\"3\":-1|\"64\":1|is not a register",
                "[2]|2|steps[0].acks must be a list",
                "\"end\"|\"ended\"|did you mean end?",
                "\"status\"|\"state\"|lacks the field \"status\"",
                "}}|}|malformed JSON"
            })
    void namesWhatIsWrongAndWhere(String right, String wrong, String cause) {
        assertThatThrownBy(() -> read(TRACE.replace(right, wrong)))
                .isInstanceOf(ProtocolException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void refusesDeepNesting() {
        assertThatThrownBy(() -> read("{\"a\":" + "[".repeat(100_000)))
                .isInstanceOf(ProtocolException.class)
                .hasMessageContaining("nesting");
    }

    @Test
    void refusesAGeometryThatCannotExist() {
        assertThatThrownBy(() -> Greeting.read(
                        Json.parse("{\"protocol\":1,\"ports\":[],\"choices\":{\"page-bits\":24}}".getBytes(UTF_8)), ""))
                .hasMessageContaining("2^(30 - 7) = 8388608 words");
    }

    @Property(seed = "1", tries = 3000)
    void anyDamageGivesATraceOrACause(@ForAll("damaged") String line) {
        TraceFuzzer.fuzzerTestOneInput(line.getBytes(UTF_8));
    }

    @Provide
    Arbitrary<String> damaged() {
        Arbitrary<String> patch = Arbitraries.oneOf(
                Arbitraries.of("", "null", "[]", "{}", "1e99", "0.5", "7", "\"", ",", "}", "]"),
                Arbitraries.strings().ofMaxLength(2));
        return Arbitraries.integers()
                .between(0, TRACE.length() - 4)
                .flatMap(at -> Arbitraries.integers()
                        .between(0, 3)
                        .flatMap(cut -> patch.map(text -> TRACE.substring(0, at) + text + TRACE.substring(at + cut))));
    }
}
