package drisc.tck.kit.campaign;

import drisc.tck.drivers.Parcel;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Scenario;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** The scenarios of a first lap, kept packed with their precedents, for the checks that ask for the same ones, as a class's do. */
final class SharedScenarios {
    private static final int MOST_SETS = 3;

    private record Key(Declaration declaration, long seed, int budget) {}

    private record Name(String source, long index) {}

    private record Kept(Parcel parcel, Precedents precedents) {}

    static final SharedScenarios NONE = new SharedScenarios();

    private static final Recent<Key, SharedScenarios> LATEST = new Recent<>(MOST_SETS);

    private static final AtomicBoolean ANY_CHECK = new AtomicBoolean();

    private final Map<Name, Kept> made = new ConcurrentHashMap<>();

    /** A process's first check keeps none, since it is mostly the only one. */
    static SharedScenarios of(Declaration d, long seed, int budget) {
        if (!ANY_CHECK.getAndSet(true)) {
            return NONE;
        }
        Declaration relevant = new Declaration(
                "", d.features(), d.observations(), d.choices(), Set.of(), d.missingOpcodes(), d.hiddenRegisters());
        return LATEST.get(new Key(relevant, seed, budget), SharedScenarios::new);
    }

    Job.Made make(String source, long index, Optional<Rule> aim, Supplier<Scenario> make) {
        if (this == NONE) {
            return new Job(source, index, aim, make).make();
        }
        Kept kept = made.computeIfAbsent(
                new Name(source, index), name -> new Kept(new Parcel(make.get()).closed(), new Precedents(true)));
        // Only copies are opened, so what is kept stays small.
        return new Job.Made(
                new Job(source, index, aim, () -> kept.parcel().closed().scenario()),
                kept.parcel().closed(),
                kept.precedents());
    }
}
