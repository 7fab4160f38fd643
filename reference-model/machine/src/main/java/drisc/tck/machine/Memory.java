package drisc.tck.machine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Sparse words by physical address; a word never written reads zero. */
public final class Memory {
    private static final int CHUNK_BITS = 6;
    private static final int CHUNK_WORDS = 1 << CHUNK_BITS;

    private static final class Chunk {
        final int[] words = new int[CHUNK_WORDS];
        final boolean[] written = new boolean[CHUNK_WORDS];
    }

    private final Map<Integer, Chunk> chunks = new HashMap<>();

    /** The first value of each word that has been written. */
    private final Map<Integer, Integer> overwritten = new TreeMap<>();

    public int read(int address) {
        Chunk chunk = chunks.get(address >>> CHUNK_BITS);
        return chunk == null ? 0 : chunk.words[place(address)];
    }

    void write(int address, int value) {
        Chunk chunk = chunk(address);
        if (!chunk.written[place(address)]) {
            chunk.written[place(address)] = true;
            overwritten.put(address, chunk.words[place(address)]);
        }
        chunk.words[place(address)] = value;
    }

    /** Gives a word its first value, which does not count as a write. */
    public void load(int address, int value) {
        chunk(address).words[place(address)] = value;
    }

    /** Every word written since reset. */
    public Map<Integer, Integer> written() {
        Map<Integer, Integer> written = new TreeMap<>();
        overwritten.keySet().forEach(address -> written.put(address, read(address)));
        return written;
    }

    /** Only the words that differ from their first values are state. */
    void exchange(StateWords state) {
        List<Map.Entry<Integer, Integer>> changed = new ArrayList<>();
        overwritten.forEach((address, first) -> {
            if (read(address) != first) {
                changed.add(Map.entry(address, read(address)));
                load(address, first);
            }
        });
        state.items(
                changed, Map.entry(0, 0), word -> Map.entry(state.word(word.getKey()), state.word(word.getValue())));
        changed.forEach(word -> write(word.getKey(), word.getValue()));
    }

    private Chunk chunk(int address) {
        return chunks.computeIfAbsent(address >>> CHUNK_BITS, number -> new Chunk());
    }

    private static int place(int address) {
        return address & (CHUNK_WORDS - 1);
    }
}
