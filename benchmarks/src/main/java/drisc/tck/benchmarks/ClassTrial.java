package drisc.tck.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Grades the synthetic class, as does the last release, and then again on busy cores with a kill half-way. */
final class ClassTrial {
    private static final int SOME_HAVE_NO_MARK = 2;
    private static final int FEW = 20;

    private final Workbench bench;

    ClassTrial(Workbench bench) {
        this.bench = bench;
    }

    /** Returns whether every status is the expected one, and the marks are the same both times. */
    boolean run() throws IOException, InterruptedException {
        Map<String, String> expected = SyntheticClass.write(bench.work().resolve("class"), SyntheticClass.SIZE);
        Map<String, String> few = SyntheticClass.write(bench.work().resolve("few"), FEW);
        System.out.println(few.size() + " of them: "
                + Timing.of(1, exitStatus(few), bench.kit("grade", "few", "--out", "few-marks", "--seed", 1)));
        System.out.println(expected.size() + " submissions: " + Timing.of(1, exitStatus(expected), grade("first")));
        System.out.println("the release, on the same: "
                + Timing.of(1, 0, bench.released("grade", "class", "--out", "released", "--seed", 1)));
        List<String> first = marks("first");
        List<String> wrong = first.stream()
                .filter(row -> !row.split(",", -1)[3].equals(expected.get(row.split(",", -1)[0])))
                .toList();
        System.out.println(first.size() + " rows, " + wrong.size() + " with another status than expected " + wrong);
        for (int core = 0; core < Runtime.getRuntime().availableProcessors(); core++) {
            Thread load = new Thread(() -> Stream.generate(Math::random).forEach(spent -> Thread.onSpinWait()));
            load.setDaemon(true);
            load.start();
        }
        Process killed = grade("second").redirectErrorStream(true).start();
        System.out.println("killed after: "
                + killed.inputReader(UTF_8)
                        .lines()
                        .skip(expected.size() / 2L)
                        .findFirst()
                        .orElseThrow());
        killed.destroyForcibly().waitFor();
        System.out.println("resumed under load: " + Timing.of(1, exitStatus(expected), grade("second")));
        List<String> changed =
                marks("second").stream().filter(row -> !first.contains(row)).toList();
        System.out.println(changed.size() + " rows changed " + changed);
        return first.size() == expected.size() && wrong.isEmpty() && changed.isEmpty();
    }

    private static int exitStatus(Map<String, String> statuses) {
        return statuses.containsValue("needs-review") ? SOME_HAVE_NO_MARK : 0;
    }

    private ProcessBuilder grade(String out) {
        return bench.kit("grade", "class", "--out", out, "--seed", 1);
    }

    /** Each row up to its failed rules; no cell before the note holds a comma. */
    private List<String> marks(String out) throws IOException {
        return Files.readAllLines(bench.work().resolve(out + "/grades.csv")).stream()
                .skip(1)
                .map(row -> String.join(",", List.of(row.split(",", -1)).subList(0, 9)))
                .toList();
    }
}
