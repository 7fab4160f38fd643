package drisc.tck.properties.support;

import drisc.tck.spi.Choices;
import drisc.tck.spi.Choices.MaskOrder;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which bit of the mask is whose, in the declared order. */
public final class Masks {
    private Masks() {}

    public static int bit(Choices choices, int unit) {
        return 1 << (choices.maskOrder() == MaskOrder.LSB_FIRST ? unit : 31 - unit);
    }

    public static Set<Integer> unmasked(Choices choices, int mask) {
        return IntStream.range(0, choices.geometry().ioModules())
                .filter(unit -> (mask & bit(choices, unit)) != 0)
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
