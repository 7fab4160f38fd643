package drisc.tck.spi;

import java.util.Arrays;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** An unchangeable copy of the 64 registers. */
public final class Registers {
    public static final int COUNT = 64;

    private final int[] values;

    private Registers(int[] values) {
        this.values = values;
    }

    public static Registers of(int[] values) {
        if (values.length != COUNT) {
            throw new IllegalArgumentException("there are " + COUNT + " registers, not " + values.length);
        }
        return new Registers(copy(values));
    }

    /** The registers with these values, and zero elsewhere. */
    public static Registers of(Map<Integer, Integer> given) {
        int[] values = new int[COUNT];
        given.forEach((number, value) -> values[checkNumber(number)] = value);
        return new Registers(values);
    }

    public int get(int number) {
        return values[number];
    }

    public int[] toArray() {
        return copy(values);
    }

    /** Java's quick compiler makes {@code clone} a call into the JVM, and every step of a trace comes here. */
    private static int[] copy(int[] values) {
        return Arrays.copyOf(values, COUNT);
    }

    static int checkNumber(int number) {
        if (number < 0 || number >= COUNT) {
            throw new IllegalArgumentException("there is no R" + number + "; registers are R0 to R63");
        }
        return number;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Registers that && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        StringJoiner nonzero = new StringJoiner(", ", "{", "}");
        for (int number = 0; number < COUNT; number++) {
            if (values[number] != 0) {
                nonzero.add("R" + number + "=" + values[number]);
            }
        }
        return nonzero.toString();
    }
}
