package drisc.tck.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A whole process's time by the clock, and the most memory that it held itself. */
record Timing(double seconds, long megabytes) {
    private static final int POLL_MILLIS = 10;

    /** The median of several runs, each of which must end with this status. */
    static Timing of(int runs, int status, ProcessBuilder command) throws IOException, InterruptedException {
        return inTurn(runs, status, List.of(command)).get(0);
    }

    /** The commands take turns, so that a machine whose speed drifts treats them alike. */
    static List<Timing> inTurn(int runs, int status, List<ProcessBuilder> commands)
            throws IOException, InterruptedException {
        List<List<Timing>> all = commands.stream()
                .<List<Timing>>map(command -> new ArrayList<>())
                .toList();
        for (int run = 0; run < runs * commands.size(); run++) {
            all.get(run % commands.size()).add(once(status, commands.get(run % commands.size())));
        }
        all.forEach(each -> each.sort(Comparator.comparingDouble(Timing::seconds)));
        return all.stream().map(each -> each.get(runs / 2)).toList();
    }

    private static Timing once(int status, ProcessBuilder command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = command.redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        long kilobytes = 0;
        while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            kilobytes = Math.max(kilobytes, peakKilobytes(process));
        }
        if (process.exitValue() != status) {
            throw new IOException(command.command() + " ended with status " + process.exitValue());
        }
        return new Timing((System.nanoTime() - start) / 1e9, kilobytes >> 10);
    }

    private static long peakKilobytes(Process process) {
        try {
            Matcher peak = Pattern.compile("VmHWM:\\s*([0-9]+)")
                    .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
            return peak.find() ? Long.parseLong(peak.group(1)) : 0;
        } catch (IOException ended) {
            return 0;
        }
    }

    /** This time as a multiple of another. */
    String against(Timing other) {
        return String.format(Locale.ROOT, "%.2f times (%s against %s)", seconds / other.seconds, this, other);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.2f s, %d MB", seconds, megabytes);
    }
}
