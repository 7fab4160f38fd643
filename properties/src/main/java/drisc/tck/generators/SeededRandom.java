package drisc.tck.generators;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Seeded chance that favours the edges, where bugs live. */
public final class SeededRandom {
    private static final List<Integer> EDGES = List.of(
            0, 1, -1, 2, -2, 127, 128, 255, 256, 32767, 32768, 65535, 65536, Integer.MAX_VALUE, Integer.MIN_VALUE);

    private SplittableRandom random;
    private List<Integer> favourites = List.of();

    public SeededRandom(long seed) {
        this.random = new SplittableRandom(seed);
    }

    void reseed(long seed) {
        random = new SplittableRandom(seed);
    }

    /** From here on most words are one of a few, so that they are often equal. */
    public void favourFewWords() {
        favourites = List.of(0, pick(1, -1, 2), word(), marker()).subList(between(0, 1), 4);
    }

    /** 1 for size 0, and otherwise 2^size or a little more, which is past any limit of that many bits. */
    public int count(int size) {
        return size == 0 ? 1 : (1 << size) + (oneIn(6) ? 0 : between(size > 3 ? 2 : 0, 2 + (1 << size) / 8));
    }

    /** Mostly one of the last two. */
    public <T> T recent(List<T> options) {
        return coin() ? pickFrom(options) : options.get(Math.max(0, options.size() - between(1, 2)));
    }

    /** Both ends included. */
    public int between(int least, int most) {
        return (int) random.nextLong(least, most + 1L);
    }

    /** Like {@link #between}, with each end one time in five. */
    public long edgy(long least, long most) {
        int roll = random.nextInt(5);
        return roll == 0 ? least : roll == 1 ? most : random.nextLong(least, most + 1);
    }

    public boolean coin() {
        return random.nextBoolean();
    }

    public boolean oneIn(int times) {
        return random.nextInt(times) == 0;
    }

    @SafeVarargs
    public final <T> T pick(T... options) {
        return options[random.nextInt(options.length)];
    }

    public <T> T pickFrom(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    public int bits() {
        return random.nextInt();
    }

    /** Any word: small, at an edge, near a power of two, or of any width. */
    public int word() {
        if (!favourites.isEmpty() && !oneIn(5)) {
            return pickFrom(favourites);
        }
        return switch (random.nextInt(5)) {
            case 0 -> between(-9, 9);
            case 1 -> pickFrom(EDGES);
            case 2 -> (coin() ? 1 : -1) * (1 << random.nextInt(32)) + between(-1, 1);
            case 3 -> bits() >> random.nextInt(32);
            default -> bits();
        };
    }

    public int word(IntPredicate wanted) {
        int word = word();
        while (!wanted.test(word)) {
            word = word();
        }
        return word;
    }

    /** A word that is unlikely to be mistaken for any other, or for zero. */
    public int marker() {
        return oneIn(4) ? bits() | 0x100 : between(11, 9999);
    }

    /** Mostly markers, with the odd zero and edge. */
    public int payload() {
        return !favourites.isEmpty() || oneIn(4) ? word() : marker();
    }

    public List<Integer> payloads(int count) {
        return IntStream.range(0, count).mapToObj(i -> payload()).toList();
    }

    public void repeat(int least, int most, Runnable action) {
        for (int left = between(least, most); left > 0; left--) {
            action.run();
        }
    }
}
