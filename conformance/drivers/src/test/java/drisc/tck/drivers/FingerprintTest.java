package drisc.tck.drivers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.protocol.Wire;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FingerprintTest {
    private static Optional<Fingerprint> of(String line, int id, Wire wire) {
        return Fingerprint.of(line.getBytes(UTF_8), id, wire);
    }

    @Test
    void onlyTheIdIsLeftOut() {
        assertThat(of("{\"id\":5,\"clocks\":[1]}", 5, Wire.JSON))
                .isPresent()
                .isEqualTo(of("{\"id\": 77,\"clocks\":[1]}", 77, Wire.JSON))
                .isNotEqualTo(of("{\"id\":5,\"clocks\":[0]}", 5, Wire.JSON))
                .isNotEqualTo(of("{\"id\":5,\"clocks\":[1]}", 5, Wire.PACKED));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{",
                "{\"id\":5",
                "{\"id\":6,\"clocks\":[]}",
                "{\"id\":55,\"clocks\":[]}",
                "{\"clocks\":[],\"id\":5}"
            })
    void aLineThatDoesNotStartWithItsIdHasNone(String line) {
        assertThat(of(line, 5, Wire.JSON)).isEmpty();
    }
}
