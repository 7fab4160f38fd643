package drisc.tck.drivers.intake;

import drisc.tck.drivers.Digest;
import drisc.tck.drivers.Launch;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Something in a hand-in that may be the simulator.
 *
 * @param name its entry point, by its path
 * @param print the same for two candidates with the same sources
 * @param sources the files that it is made of
 * @param mayBeStale whether it is a build of sources that are there too
 * @param ways each is tried if those before it do not start
 */
record Candidate(String name, String print, List<Item> sources, boolean mayBeStale, List<Way> ways) {
    /** Builds what must be built, and tells {@code notes} of each guess. */
    @FunctionalInterface
    interface Way {
        Launch prepare(Consumer<String> notes) throws IOException;
    }

    static Candidate of(String name, String entry, Stream<Item> sources, List<Way> ways) {
        List<Item> all = sources.distinct().toList();
        Digest digest = new Digest().add(entry);
        all.stream()
                .map(source -> new Digest().add(source.text()).hex())
                .sorted()
                .forEach(digest::add);
        return new Candidate(name, digest.hex(), all, false, ways);
    }
}
