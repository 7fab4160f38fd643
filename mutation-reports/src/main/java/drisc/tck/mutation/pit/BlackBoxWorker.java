package drisc.tck.mutation.pit;

import drisc.tck.kit.Check;
import drisc.tck.kit.Settings;
import drisc.tck.kit.driver.Driver;
import drisc.tck.kit.driver.InProcessDriver;
import drisc.tck.kit.driver.Outcome;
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
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Checks mutants one after another, and prints a line for each. A thread that loops cannot be stopped, so after a
 * time-out or running out of memory this process ends, and another takes over.
 */
public final class BlackBoxWorker {
    private static final Duration HUNG_AFTER = Duration.ofSeconds(30);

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

    /** The arguments are PIT's export folder, the first mutant to check, and the stride. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<Exported> all = Exported.under(Path.of(arguments[0]));
        ExecutorService thread = Executors.newSingleThreadExecutor();
        for (int index = Integer.parseInt(arguments[1]); index < all.size(); index += Integer.parseInt(arguments[2])) {
            Map<String, byte[]> mutated = Map.of(
                    all.get(index).className(),
                    Files.readAllBytes(all.get(index).classFile()));
            try {
                System.out.println(thread.submit(() -> fate(mutated)).get(HUNG_AFTER.toSeconds(), TimeUnit.SECONDS));
            } catch (TimeoutException | ExecutionException stopped) {
                if (stopped instanceof ExecutionException && !(stopped.getCause() instanceof OutOfMemoryError)) {
                    // The kit itself has thrown, and that is no kill.
                    stopped.printStackTrace();
                    Runtime.getRuntime().halt(1);
                }
                System.out.println(stopped instanceof TimeoutException ? Fate.TIMED_OUT : Fate.CRASHED);
                break;
            }
        }
        Runtime.getRuntime().halt(0);
    }

    /** The reference with these classes replaced, through the SPI and against this JVM's own, unmutated oracle. */
    static Fate fate(Map<String, byte[]> mutated) {
        Driver mutant = new InProcessDriver(new PatchedPackage(Reference.class, mutated).newSimulator());
        Optional<Outcome> failure = DECLARED.stream()
                .flatMap(choices -> Check.firstFailure(mutant, Settings.of(1).withChoices(choices)).stream())
                .findFirst();
        return failure.map(outcome -> outcome instanceof Outcome.Trouble ? Fate.CRASHED : Fate.KILLED)
                .orElse(Fate.SURVIVED);
    }
}
