package drisc.tck.assembler;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Collects mistakes, so that one bad line does not hide the next. */
final class Mistakes {
    private static final int MOST = 500;

    private record Found(int line, int column, String cause) {}

    private final String file;
    private final List<Found> found = new ArrayList<>();

    Mistakes(String file) {
        this.file = file;
    }

    /** Runs the work for one line, and notes the mistake if it meets one. */
    void attempt(int line, Runnable work) {
        if (found.size() >= MOST) {
            return;
        }
        try {
            work.run();
        } catch (Mistake mistake) {
            found.add(new Found(line, mistake.column, String.valueOf(mistake.getMessage())));
        }
    }

    void throwIfAny() {
        if (found.isEmpty()) {
            return;
        }
        List<String> lines = new ArrayList<>(found.stream()
                .sorted(Comparator.comparingInt(Found::line).thenComparingInt(Found::column))
                .map(each -> file + ":" + each.line() + ":" + each.column() + ": " + each.cause())
                .toList());
        if (found.size() >= MOST) {
            lines.add(file + ": stopped after " + MOST + " mistakes");
        }
        throw new AssemblyException(lines);
    }
}
