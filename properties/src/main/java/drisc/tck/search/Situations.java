package drisc.tck.search;

import drisc.tck.generators.Genome;
import java.util.Arrays;
import java.util.List;

/** Numbers the situations of one search, and lists those that the current run meets. */
final class Situations {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
    private static final int TOPIC_BITS = 4;
    private static final List<Topic> TOPICS = List.of(Topic.values());

    /**
     * The search's inner loop, so one look at memory must do. Open addressing over pairs: a key, and then the last run
     * that met it, above its number.
     */
    private long[] slots = new long[1 << 13];

    private long[] keys = new long[slots.length / 4];
    private int[] met = new int[keys.length];
    private int[] metAt = new int[keys.length];
    private int step;
    private int known;
    private int metCount;
    private int run;

    static int bit(boolean flag) {
        return flag ? 1 : 0;
    }

    /** Keys are never stored, so the order of an enum's constants may change freely. */
    @SuppressWarnings("EnumOrdinal")
    static int id(Enum<?> constant) {
        return constant.ordinal();
    }

    /** The number of bits in a count. */
    static int bits(int count) {
        return 32 - Integer.numberOfLeadingZeros(count);
    }

    static Topic topic(long key) {
        return TOPICS.get((int) (key & ((1 << TOPIC_BITS) - 1)));
    }

    void beginRun() {
        run++;
        metCount = 0;
        step = 0;
    }

    void beginStep(int number) {
        step = number;
    }

    void meet(Topic topic, String family, int a, int b, int c, int d) {
        long key = family.hashCode();
        key = (key * GOLDEN_RATIO + a) * GOLDEN_RATIO + b;
        key = ((key ^ (key >>> 29)) * GOLDEN_RATIO + c) * GOLDEN_RATIO + d;
        key = (((key ^ (key >>> 31)) * GOLDEN_RATIO) >>> TOPIC_BITS << TOPIC_BITS) | id(topic);
        int slot = slot(key);
        long entry = slots[slot + 1];
        if (entry >>> 32 != run) {
            int number = entry == 0 ? known : (int) entry;
            slots[slot] = key;
            slots[slot + 1] = (long) run << 32 | number;
            metAt[metCount] = step;
            met[metCount++] = number;
            if (entry == 0) {
                add(key);
            }
        }
    }

    void meet(Topic topic, String family, int a, int b) {
        meet(topic, family, a, b, 0, 0);
    }

    /** A count meets each power of two that it has passed, up to 2^most, so that a long run stands for the shorter ones. */
    void count(String family, int count, int most, int a, int b) {
        for (int bits = Math.min(most, bits(Math.max(0, count - 2)) - 1); bits >= 0; bits--) {
            int before = metCount;
            meet(Topic.COUNTS, family, bits, a, b, 0);
            if (metCount == before) {
                return;
            }
        }
    }

    void count(String family, int count) {
        count(family, count, Genome.LARGEST_SIZE, 0, 0);
    }

    /** What ends a run of like events, and how long the run was. {@code state} holds the event and the run's length. */
    void streak(String family, int[] state, int event, int most) {
        if (event != state[0]) {
            count(family, state[1] > 2 ? state[1] + 2 : 0, most, state[0], event);
            state[1] = 0;
        }
        state[0] = event;
        state[1]++;
    }

    void width(String family, int number, int a) {
        meet(Topic.WIDTHS, family, number < 0 ? -bits(~number) - 1 : bits(number), a);
    }

    /** Two numbers that differ, and the lowest bit in which they do. */
    void twins(String family, int one, int other, int a) {
        int agreeing = Integer.numberOfTrailingZeros(one ^ other);
        if (one != other && (agreeing > 3 || Integer.bitCount(one ^ other) == 1)) {
            meet(Topic.WIDTHS, family, agreeing, a);
        }
    }

    /** The numbers of those that the current run has met. */
    int[] met() {
        return Arrays.copyOf(met, metCount);
    }

    /** The step in which it first met each of them. */
    int[] metAt() {
        return Arrays.copyOf(metAt, metCount);
    }

    int known() {
        return known;
    }

    long key(int number) {
        return keys[number];
    }

    private int slot(long key) {
        int slot = (int) (key >>> 40) & (slots.length - 2);
        while (slots[slot] != key && slots[slot + 1] != 0) {
            slot = (slot + 2) & (slots.length - 2);
        }
        return slot;
    }

    private void add(long key) {
        keys[known++] = key;
        if (known == keys.length) {
            keys = Arrays.copyOf(keys, 2 * known);

            met = Arrays.copyOf(met, keys.length);
            metAt = Arrays.copyOf(metAt, keys.length);
            long[] old = slots;
            slots = new long[2 * old.length];
            for (int from = 0; from < old.length; from += 2) {
                if (old[from + 1] != 0) {
                    System.arraycopy(old, from, slots, slot(old[from]), 2);
                }
            }
        }
    }
}
