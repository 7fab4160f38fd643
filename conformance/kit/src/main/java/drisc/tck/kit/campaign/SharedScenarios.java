package drisc.tck.kit.campaign;

import drisc.tck.rules.Rule;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Scenario;
import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The scenarios of a first lap, kept for the checks that ask for the same ones, as most of a class's do. Only the set that has lately
 * been asked for most is kept, so this store does not grow with the class. It is given up when memory is short, and then made again.
 */
final class SharedScenarios {
    private static final int REQUESTS_COUNTED = 12;

    private record Key(Declaration declaration, long seed, int budget) {}

    private record Name(String source, long index) {}

    static final SharedScenarios NONE = new SharedScenarios(new SoftReference<>(null));

    private static final Deque<Key> LATEST = new ArrayDeque<>();
    private static @Nullable Key favourite;
    private static SharedScenarios kept = NONE;

    private final SoftReference<Map<Name, Scenario>> made;

    private SharedScenarios(SoftReference<Map<Name, Scenario>> made) {
        this.made = made;
    }

    static synchronized SharedScenarios of(Declaration d, long seed, int budget) {
        Key key = new Key(
                new Declaration(
                        "",
                        d.features(),
                        d.observations(),
                        d.choices(),
                        Set.of(),
                        d.missingOpcodes(),
                        d.hiddenRegisters()),
                seed,
                budget);
        LATEST.add(key);
        if (LATEST.size() > REQUESTS_COUNTED) {
            LATEST.remove();
        }
        if (Collections.frequency(LATEST, key) > Math.max(1, Collections.frequency(LATEST, favourite))) {
            favourite = key;
            kept = new SharedScenarios(new SoftReference<>(new ConcurrentHashMap<>()));
        }
        return key.equals(favourite) ? kept : NONE;
    }

    Job job(String source, long index, Optional<Rule> aim, Supplier<Scenario> make) {
        return new Job(source, index, aim, () -> {
            Map<Name, Scenario> all = made.get();
            return all == null ? make.get() : all.computeIfAbsent(new Name(source, index), name -> make.get());
        });
    }
}
