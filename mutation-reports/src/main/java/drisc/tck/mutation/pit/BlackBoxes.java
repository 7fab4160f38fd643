package drisc.tck.mutation.pit;

import drisc.tck.drivers.Child;
import drisc.tck.drivers.Launch;
import drisc.tck.drivers.Platform;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Runs exported mutants through the kit, in worker processes. */
public final class BlackBoxes {
    private BlackBoxes() {}

    public static List<MutantResult> check(Path export, Predicate<Mutant> wanted) throws IOException {
        List<Exported> all = Exported.under(export);
        int workers = Runtime.getRuntime().availableProcessors();
        return IntStream.range(0, workers)
                .parallel()
                .mapToObj(worker -> check(
                        export,
                        all,
                        IntStream.range(0, all.size())
                                .filter(place -> place % workers == worker
                                        && wanted.test(all.get(place).mutant()))
                                .boxed()
                                .toList()))
                .flatMap(List::stream)
                .toList();
    }

    /** A worker may stop after any mutant, and the next one goes on from there. */
    private static List<MutantResult> check(Path export, List<Exported> all, List<Integer> places) {
        List<MutantResult> results = new ArrayList<>();
        while (results.size() < places.size()) {
            for (String line : work(export, places.subList(results.size(), places.size()))) {
                String[] cells = line.split("\t", -1);
                results.add(new MutantResult(
                        all.get(places.get(results.size())).mutant(), Fate.valueOf(cells[0]), cells[1]));
            }
        }
        return results;
    }

    private static List<String> work(Path export, List<Integer> places) {
        List<String> command = new ArrayList<>(List.of(
                Platform.HERE.java().get(0),
                "-Xmx768m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                BlackBoxWorker.class.getName(),
                export.toString()));
        places.forEach(place -> command.add(place.toString()));
        Child.Finished worker =
                Child.run(new Launch(command, Path.of("").toAbsolutePath()), Duration.ofDays(1), 1 << 20);
        if (worker.status().orElse(1) != 0 || worker.output().isBlank()) {
            throw new IllegalStateException(
                    "a worker failed, from mutant " + places.get(0) + " on:\n" + worker.output());
        }
        return worker.output().lines().toList();
    }
}
