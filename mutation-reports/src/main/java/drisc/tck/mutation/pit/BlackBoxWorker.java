package drisc.tck.mutation.pit;

import drisc.tck.drivers.Driver;
import drisc.tck.drivers.InProcessDriver;
import drisc.tck.drivers.Outcome;
import drisc.tck.kit.Check;
import drisc.tck.kit.Settings;
import drisc.tck.machine.Reference;
import drisc.tck.mutation.catalogue.PatchedPackage;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Geometry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Checks mutants one after another, and prints a line for each. A thread that loops cannot be stopped, so after a
 * time-out or running out of memory this process ends, and another takes over.
 */
public final class BlackBoxWorker {
    /** Of this process's processor time, so that a busy machine changes nothing, and the collector's counts too. */
    private static final Duration HUNG_AFTER = Duration.ofMinutes(2);

    /** Between them they have every value of every choice, since a mutant may lie in the code for just one. */
    private static final List<Choices> DECLARED = List.of(
            Choices.DEFAULT,
            new Choices(
                    Geometry.DEFAULT,
                    Choices.Linkage.PCB,
                    Choices.MaskOrder.MSB_FIRST,
                    Choices.EiTiming.IMMEDIATE,
                    Choices.Selection.ROUND_ROBIN,
                    Choices.Arbitration.VARIABLE,
                    1),
            Choices.DEFAULT
                    .with(Choices.Selection.LOWEST_FIRST)
                    .with(Choices.Arbitration.CPU_FIRST)
                    .with(new Geometry(32, 4, 5, 6)));

    private BlackBoxWorker() {}

    /** The arguments are PIT's export folder, and the places in it of the mutants to check. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<Exported> all = Exported.under(Path.of(arguments[0]));
        for (String place : List.of(arguments).subList(1, arguments.length)) {
            int index = Integer.parseInt(place);
            Map<String, byte[]> mutated = Map.of(
                    all.get(index).className(),
                    Files.readAllBytes(all.get(index).classFile()));
            try {
                System.out.println(withinTheLimit(new FutureTask<>(() -> fate(mutated))));
            } catch (TimeoutException hung) {
                System.out.println(Fate.TIMED_OUT + "\t");
                break;
            } catch (ExecutionException stopped) {
                if (!(stopped.getCause() instanceof OutOfMemoryError)) {
                    // The kit itself has thrown, and that is no kill.
                    stopped.printStackTrace();
                    Runtime.getRuntime().halt(1);
                }
                System.out.println(Fate.CRASHED + "\tthrew " + stopped.getCause());
                break;
            }
        }
        Runtime.getRuntime().halt(0);
    }

    private static Duration used() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    private static boolean hasUsedItsTime(Duration start) {
        try {
            return used().minus(start).compareTo(HUNG_AFTER) >= 0;
        } catch (OutOfMemoryError filledByTheMutant) {
            // Its own thread is about to meet the same error, and reports it.
            return false;
        }
    }

    private static String withinTheLimit(FutureTask<String> task)
            throws InterruptedException, ExecutionException, TimeoutException {
        Duration start = used();
        Thread thread = new Thread(task);
        thread.start();
        while (thread.isAlive() && !hasUsedItsTime(start)) {
            thread.join(500);
        }
        return task.get(0, TimeUnit.SECONDS);
    }

    /** The fate, a tab and any cause, of the reference with these classes replaced, against this JVM's own, unmutated oracle. */
    static String fate(Map<String, byte[]> mutated) {
        Driver mutant = new InProcessDriver(new PatchedPackage(Reference.class, mutated)::newSimulator);
        return DECLARED.stream()
                .flatMap(choices -> Check.firstFailure(mutant, Settings.of(1).withChoices(choices), "").stream())
                .findFirst()
                .map(failure -> failure.outcome() instanceof Outcome.Trouble trouble
                        ? Fate.CRASHED + "\t" + trouble.cause().replaceAll("\\s+", " ")
                        : Fate.KILLED + "\t")
                .orElse(Fate.SURVIVED + "\t");
    }
}
