package drisc.tck.protocol;

import drisc.tck.spi.Registers;
import java.util.Arrays;

/** Writes what {@link PackedIn} reads. */
final class PackedOut {
    private static final int LONGEST_WORD = 5;

    private byte[] bytes = new byte[512];
    private int size;
    private final int[] before = new int[Registers.COUNT];

    /** Seven bits to a byte, with the sign lowest, so that a small number of either sign is short. */
    void word(int word) {
        if (size + LONGEST_WORD > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length);
        }
        int rest = (word << 1) ^ (word >> 31);
        for (; rest >>> 7 != 0; rest >>>= 7) {
            bytes[size++] = (byte) (rest | 0x80);
        }
        bytes[size++] = (byte) rest;
    }

    /** Only those that differ from the last ones written, and then a -1. */
    void registers(Registers registers) {
        int[] now = registers.toArray();
        for (int number = Arrays.mismatch(now, before); number >= 0; number = Arrays.mismatch(now, before)) {
            word(number);
            word(now[number]);
            before[number] = now[number];
        }
        word(-1);
    }

    byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }
}
