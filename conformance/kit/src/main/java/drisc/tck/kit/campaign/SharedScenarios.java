package drisc.tck.kit.campaign;

import drisc.tck.rules.Rule;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Scenario;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * The scenarios of a first lap, kept once a second check asks for the same ones, as the checks of a class do. They are given up when
 * memory is short, and then made again.
 */
final class SharedScenarios {
    private static final int MOST_KEPT = 3;
    private static final int MOST_NOTICED = 64;

    private record Key(Declaration declaration, long seed, int budget) {}

    private record Name(String source, long index) {}

    private static final Recent<Key, AtomicInteger> NOTICED = new Recent<>(MOST_NOTICED);
    private static final Recent<Key, SoftReference<Map<Name, Scenario>>> KEPT = new Recent<>(MOST_KEPT);

    static final SharedScenarios NONE = new SharedScenarios(new SoftReference<>(null));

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
        int asked = NOTICED.get(key, AtomicInteger::new).incrementAndGet();
        return asked == 1
                ? NONE
                : new SharedScenarios(KEPT.get(key, () -> new SoftReference<>(new ConcurrentHashMap<>())));
    }

    Job job(String source, long index, Optional<Rule> aim, Supplier<Scenario> make) {
        return new Job(source, index, aim, () -> {
            Map<Name, Scenario> all = made.get();
            return all == null ? make.get() : all.computeIfAbsent(new Name(source, index), name -> make.get());
        });
    }
}
