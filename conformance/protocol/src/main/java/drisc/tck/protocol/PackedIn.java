package drisc.tck.protocol;

import drisc.tck.spi.Registers;

/** Reads what {@link PackedOut} wrote. A simulator shares its process with the writer, so no byte is trusted. */
final class PackedIn {
    /** A few bytes become 64 words, so they are limited to about as many as the longest JSON line can hold. */
    private static final int MOST_REGISTER_CHANGES = 600_000;

    private final byte[] bytes;
    private final int[] values = new int[Registers.COUNT];
    private Registers registers = Registers.of(values);
    private int registerChanges;
    private int at;

    PackedIn(byte[] bytes) {
        this.bytes = bytes;
    }

    static ProtocolException damaged() {
        return new ProtocolException("the line is damaged");
    }

    int word() {
        int bits = 0;
        for (int shift = 0; shift < Integer.SIZE && at < bytes.length; shift += 7) {
            byte next = bytes[at++];
            bits |= (next & 0x7F) << shift;
            if (next >= 0) {
                return (bits >>> 1) ^ -(bits & 1);
            }
        }
        throw damaged();
    }

    int below(int bound) {
        int word = word();
        if (word < 0 || word >= bound) {
            throw damaged();
        }
        return word;
    }

    /** How many items follow. Each takes a byte at least. */
    int count() {
        return below(bytes.length - at);
    }

    Registers registers() {
        int number = word();
        if (number < 0) {
            return registers;
        } else if (++registerChanges > MOST_REGISTER_CHANGES) {
            throw new ProtocolException("the trace has over " + MOST_REGISTER_CHANGES + " steps");
        }
        for (; number >= 0; number = word()) {
            if (number >= Registers.COUNT) {
                throw damaged();
            }
            values[number] = word();
        }
        registers = Registers.of(values);
        return registers;
    }

    boolean atEnd() {
        return at == bytes.length;
    }
}
