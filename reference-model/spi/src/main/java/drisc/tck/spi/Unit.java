package drisc.tck.spi;

import java.util.List;
import java.util.OptionalInt;

/** An I/O unit. One that a scenario does not list is a {@link Memory} of {@link Geometry#defaultCapacity()} words. */
public sealed interface Unit {
    /** The unit's number, which is also its module's. */
    int id();

    /** The words of its local memory. */
    int capacity();

    record Absent(int id) implements Unit {
        @Override
        public int capacity() {
            return 0;
        }
    }

    record Memory(int id, int capacity) implements Unit {}

    /** A command unit; {@code device} is the block that its device holds at first. */
    record Command(int id, int capacity, List<Integer> device) implements Unit {
        public Command {
            device = List.copyOf(device);
        }
    }

    /** A queue of at most {@code depth} words; {@code arrivals} are in the order of their steps. */
    record Queue(int id, int capacity, int event, int depth, List<Arrival> arrivals) implements Unit {
        public Queue {
            arrivals = List.copyOf(arrivals);
        }
    }

    /** A word that reaches a queue unit from its device. */
    record Arrival(int step, int word) {}

    /**
     * A disk that moves {@code block} words at a time; {@code device} is all that it holds at first.
     *
     * @param table the relocation table of its own MMU; empty if it uses physical addresses
     */
    record Disk(int id, int capacity, int event, int block, OptionalInt table, List<Integer> device) implements Unit {
        public Disk {
            device = List.copyOf(device);
        }
    }
}
