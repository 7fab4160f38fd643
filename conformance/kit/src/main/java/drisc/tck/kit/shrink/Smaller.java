package drisc.tck.kit.shrink;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Smaller versions of lists and words. */
final class Smaller {
    private static final int MOST_PIECES = 32;

    private Smaller() {}

    /** Calls back with the bounds of each piece to try dropping: the whole, then halves, down to single items. */
    static void pieces(int size, BiConsumer<Integer, Integer> drop) {
        for (int length = size;
                length > 0 && size / length <= MOST_PIECES;
                length = length == 1 ? 0 : (length + 1) / 2) {
            for (int from = 0; from < size; from += length) {
                drop.accept(from, Math.min(size, from + length));
            }
        }
        if (size > MOST_PIECES) {
            drop.accept(0, 1);
            drop.accept(size - 1, size);
        }
    }

    static <T> List<T> without(List<T> list, int from, int to) {
        List<T> rest = new ArrayList<>(list);
        rest.subList(from, to).clear();
        return rest;
    }

    static <T> List<T> with(List<T> list, int index, T item) {
        List<T> changed = new ArrayList<>(list);
        changed.set(index, item);
        return changed;
    }

    /** Simpler words to try in a word's place. */
    static List<Integer> words(int word) {
        if (word >= -1 && word <= 9) {
            return word == 0 ? List.of() : List.of(0);
        }
        return Stream.of(0, 1, -1, 7, Integer.lowestOneBit(word), word & 0xFFFF, word / 10)
                .distinct()
                .filter(simpler -> simpler != word)
                .toList();
    }
}
