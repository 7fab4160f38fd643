package drisc.tck.properties.support;

import drisc.tck.spi.Choices;
import java.util.Collections;
import java.util.Comparator;
import java.util.Set;

/** Follows the declared selection through a series of acknowledgements. */
public final class Selector {
    private final Choices choices;
    private int next;

    public Selector(Choices choices) {
        this.choices = choices;
    }

    /** The candidates that may be acknowledged now. */
    public Set<Integer> allowed(Set<Integer> candidates) {
        int units = choices.geometry().ioModules();
        return switch (choices.selection()) {
            case ANY -> candidates;
            case LOWEST_FIRST -> Set.of(Collections.min(candidates));
            case ROUND_ROBIN ->
                Set.of(Collections.min(candidates, Comparator.comparingInt(unit -> Math.floorMod(unit - next, units))));
        };
    }

    public void acknowledged(int unit) {
        next = unit + 1;
    }
}
