package drisc.tck.generators;

import drisc.tck.spi.Unit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the SPI's units lack, as it is kept small. */
public final class Units {
    private Units() {}

    /** How many of its first words are special; none for a module with no unit. */
    public static int specialWords(@Nullable Unit unit) {
        return unit instanceof Unit.Queue ? 2 : unit instanceof Unit.Command || unit instanceof Unit.Disk ? 1 : 0;
    }

    public static Unit.Queue withArrivals(Unit.Queue queue, List<Unit.Arrival> arrivals) {
        return new Unit.Queue(queue.id(), queue.capacity(), queue.event(), queue.depth(), arrivals);
    }
}
