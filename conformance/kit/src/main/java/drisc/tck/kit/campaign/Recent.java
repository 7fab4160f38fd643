package drisc.tck.kit.campaign;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** The values of the few keys that were last asked for. */
final class Recent<K, V> {
    private final int most;
    private final Map<K, V> values = new LinkedHashMap<>();

    Recent(int most) {
        this.most = most;
    }

    synchronized V get(K key, Supplier<V> otherwise) {
        V value = Objects.requireNonNullElseGet(values.remove(key), otherwise);
        values.put(key, value);
        if (values.size() > most) {
            values.remove(values.keySet().iterator().next());
        }
        return value;
    }
}
