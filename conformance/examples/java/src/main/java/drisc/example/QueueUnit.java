package drisc.example;

import drisc.tck.spi.Unit;
import java.util.ArrayDeque;
import java.util.Deque;

/** Keeps the words that arrive, and interrupts when it has some to give. */
final class QueueUnit implements Device {
    private static final int OLDEST = 0;
    private static final int LENGTH = 1;

    private final Unit.Queue unit;
    private final RequestLines lines;
    private final Deque<Unit.Arrival> arrivals;
    private final Deque<Integer> words = new ArrayDeque<>();
    private boolean armed = true;

    QueueUnit(Unit.Queue unit, RequestLines lines) {
        this.unit = unit;
        this.lines = lines;
        this.arrivals = new ArrayDeque<>(unit.arrivals());
    }

    @Override
    public boolean isSpecial(int offset) {
        return offset == OLDEST || offset == LENGTH;
    }

    @Override
    public int load(int offset) {
        if (offset == LENGTH) {
            return words.size();
        }
        armed = true;
        return words.isEmpty() ? 0 : words.removeFirst();
    }

    @Override
    public void store(int offset, int value) {}

    @Override
    public void beginStep(int step) {
        while (!arrivals.isEmpty() && arrivals.getFirst().step() <= step) {
            int word = arrivals.removeFirst().word();
            if (words.size() < unit.depth()) {
                words.addLast(word);
            }
        }
        if (armed && !words.isEmpty() && !lines.isRaised(unit.id())) {
            lines.raise(unit.id(), new Message(unit.event(), unit.id()));
        }
    }

    @Override
    public void acknowledged() {
        armed = false;
    }
}
