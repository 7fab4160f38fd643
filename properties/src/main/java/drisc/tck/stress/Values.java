package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Opcode;
import java.util.stream.IntStream;

/** Operands on which short cuts in arithmetic go wrong. */
final class Values {
    private Values() {}

    /** A word whose bytes are each at an edge, where carries start and stop. */
    static int bytes(SeededRandom random) {
        return IntStream.range(0, 4)
                .reduce(0, (word, i) -> word << 8 | random.pick(0, 0xFF, 0xFF, 0x7F, 0x80, 1, random.between(0, 255)));
    }

    static int large(SeededRandom random) {
        return random.pick(
                Integer.MAX_VALUE,
                Integer.MIN_VALUE,
                random.bits(),
                (random.bits() >>> 1) | (1 << 30),
                (random.bits() >>> 2) | (1 << 31),
                bytes(random));
    }

    /** Near the top of some width. */
    static int wide(SeededRandom random) {
        return asWideAs(random, 1 << random.between(11, 30));
    }

    static int asWideAs(SeededRandom random, int other) {
        return (random.bits() | random.pick(0xC0000000, 0xFF000000)) >>> Integer.numberOfLeadingZeros(Math.abs(other));
    }

    /** At the edge of a narrower word. */
    private static int edge(SeededRandom random) {
        return random.pick(1, -1) * (1 << random.pick(7, 8, 15, 15, 16, 23, 24, random.between(1, 31)))
                + random.pick(0, 0, 0, 1, -1);
    }

    static int constant(SeededRandom random) {
        return random.pick(
                random.pick(1, -1, 0),
                1 << random.between(1, 10),
                1 << random.between(1, 4),
                random.pick(2047, 255, -2, -16),
                -2048,
                random.between(3, 12),
                random.between(-2048, -1),
                random.between(13, 2047));
    }

    static int second(SeededRandom random) {
        return random.pick(
                constant(random),
                constant(random),
                random.pick(-1, 0, -1, 1),
                edge(random),
                large(random),
                large(random),
                wide(random),
                random.word());
    }

    /** A first operand at which nothing goes wrong. It is seldom negative, so that a simulator may come to rely on that. */
    static int tame(SeededRandom random, int second) {
        return random.pick(
                second + random.between(1, 99),
                random.between(1, 3000),
                random.between(1, 30_000),
                random.pick(0, second, -random.between(1, 99)));
    }

    /** A second operand to follow one that has long been in use. */
    static int after(SeededRandom random, int old) {
        return random.pick(
                0, 0, random.pick(-1, Integer.MIN_VALUE), mistakable(random, old), second(random), second(random));
    }

    /** What a careless guard takes for the same value. */
    static int mistakable(SeededRandom random, int value) {
        return random.pick(
                -value,
                value ^ (1 << random.between(16, 31)),
                value ^ (1 << random.pick(8, 16, 24, 29, 30, 30, 31)),
                value ^ (random.bits() << 16),
                value ^ (-1 << 16),
                value ^ (1 << random.between(0, 15)));
    }

    /** A multiple, or one short of it; a rounded reciprocal goes wrong there first. */
    private static int nearAMultiple(SeededRandom random, int divisor) {
        int largest = Integer.MAX_VALUE >> random.pick(0, 0, 0, 7, 15);
        int most = divisor == 0 ? 1 : Math.max(1, (int) (largest / Math.abs((long) divisor)));
        int quotient = random.pick(
                1, random.between(1, 9), most - random.between(0, Math.min(most, 9)), random.between(most / 2, most));
        return random.pick(1, 1, 1, -1)
                * (quotient * Math.abs(divisor) - (quotient < 10 ? random.pick(0, 0, 1) : random.pick(0, 1, 1)));
    }

    /** A first operand at which that instruction is likely to go wrong. */
    static int first(SeededRandom random, Opcode op, int second) {
        if (random.coin()) {
            return first(random, second);
        }
        int edge = random.pick(Integer.MAX_VALUE, Integer.MAX_VALUE, (int) Short.MAX_VALUE);
        return switch (op) {
            case DIV, MOD, DIVI, MODI -> nearAMultiple(random, second);
            case INC -> edge;
            case DEC -> ~edge;
            case ADD, ADDI -> edge + 1 - second;
            case SUB, SUBI -> edge + second + (second < 0 ? 1 : 0);
            case IF_EQ, IF_NE, IF_LT, IF_LE, IF_GT, IF_GE ->
                random.pick(second, second + 1, second - 1, second < 0 ? Integer.MAX_VALUE : Integer.MIN_VALUE);
            case IF_EQ0, IF_NE0, IF_LT0, IF_LE0, IF_GT0, IF_GE0 -> random.pick(0, 1, -1, Integer.MAX_VALUE);
            default -> first(random, second);
        };
    }

    /** It is often akin to the second: equal to it, near a multiple of it, or so large that the two overflow. */
    static int first(SeededRandom random, int second) {
        return switch (random.between(0, 8)) {
            case 0 -> second + random.pick(0, 0, 0, 1, -1);
            case 1, 2 -> nearAMultiple(random, second);
            case 3, 4 -> edge(random);
            case 5 -> large(random);
            case 6 -> random.pick(Integer.MAX_VALUE, Integer.MIN_VALUE);
            case 7 -> ~(second >> 31) ^ ((random.bits() >>> 1) | (1 << 30));
            default -> random.word();
        };
    }
}
