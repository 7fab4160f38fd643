package drisc.tck.machine;

import java.util.HashMap;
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

    public int read(int address) {
        Chunk chunk = chunks.get(address >>> CHUNK_BITS);
        return chunk == null ? 0 : chunk.words[place(address)];
    }

    void write(int address, int value) {
        Chunk chunk = chunk(address);
        chunk.words[place(address)] = value;
        chunk.written[place(address)] = true;
    }

    /** Gives a word its first value, which does not count as a write. */
    void load(int address, int value) {
        chunk(address).words[place(address)] = value;
    }

    /** Every word written since reset. */
    public Map<Integer, Integer> written() {
        Map<Integer, Integer> written = new TreeMap<>();
        chunks.forEach((number, chunk) -> {
            for (int place = 0; place < CHUNK_WORDS; place++) {
                if (chunk.written[place]) {
                    written.put((number << CHUNK_BITS) | place, chunk.words[place]);
                }
            }
        });
        return written;
    }

    private Chunk chunk(int address) {
        return chunks.computeIfAbsent(address >>> CHUNK_BITS, number -> new Chunk());
    }

    private static int place(int address) {
        return address & (CHUNK_WORDS - 1);
    }
}
