package drisc.tck.drivers;

import static java.nio.charset.StandardCharsets.US_ASCII;

import drisc.tck.protocol.Wire;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** Stands for all that a reply says but its id. It is 128 bits of a SHA-256, so a wrong reply cannot be made to look like a right one. */
public record Fingerprint(long high, long low) {
    /** Empty unless the line starts with that id, as the examples and the usual JSON libraries write it. */
    static Optional<Fingerprint> of(byte[] line, int id, Wire wire) {
        int gap = line.length > 6 && line[6] == ' ' ? 1 : 0;
        byte[] start = ("{\"id\":" + " ".repeat(gap) + id + ",").getBytes(US_ASCII);
        if (line.length < start.length || !Arrays.equals(line, 0, start.length, start, 0, start.length)) {
            return Optional.empty();
        }
        ByteBuffer hash = ByteBuffer.wrap(new Digest()
                .add(wire.name())
                .add(Arrays.copyOfRange(line, start.length, line.length))
                .bytes());
        return Optional.of(new Fingerprint(hash.getLong(), hash.getLong()));
    }
}
