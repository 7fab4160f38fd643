package drisc.example;

import drisc.tck.spi.Request;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The requests that the scenario lists. A unit has one line, so it raises its own one at a time. */
final class RequestSchedule {
    private final Map<Integer, Deque<Request>> backlogs = new TreeMap<>();
    private final RequestLines lines;

    RequestSchedule(List<Request> requests, RequestLines lines) {
        this.lines = lines;
        for (Request request : requests) {
            backlogs.computeIfAbsent(request.unit(), unit -> new ArrayDeque<>()).addLast(request);
        }
    }

    void raiseDue(int step) {
        backlogs.forEach((unit, backlog) -> {
            boolean due = !backlog.isEmpty() && backlog.getFirst().step() <= step;
            if (due && !lines.isRaised(unit)) {
                Request request = backlog.removeFirst();
                lines.raise(unit, new Message(request.word1(), request.word2(), request.failingWord()));
            }
        });
    }
}
