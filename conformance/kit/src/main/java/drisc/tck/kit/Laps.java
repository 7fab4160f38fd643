package drisc.tck.kit;

import drisc.tck.drivers.Driver;
import drisc.tck.generators.Generator;
import drisc.tck.kit.campaign.Campaign;
import drisc.tck.kit.campaign.Job;
import drisc.tck.kit.campaign.Jobs;
import drisc.tck.kit.campaign.MadeAhead;
import drisc.tck.kit.campaign.Searches;
import drisc.tck.kit.campaign.Tally;
import drisc.tck.oracle.Oracle;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.PortKind;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Spends a budget, or a length of time, on one simulator. */
final class Laps {
    /** For the progress bar: about as many as the search and the stress scenarios add to each hundred of the rules' own. */
    private static final int FOUND_PER_HUNDRED = 30;

    final Jobs jobs;
    final Map<PortKind, Campaign> campaigns = new LinkedHashMap<>();

    private final Tally tally;
    private final int generators;
    private final Progress progress;
    private long done;
    private long total;

    Laps(
            Driver driver,
            Declaration declaration,
            long seed,
            List<Generator> generators,
            Tally tally,
            Progress progress) {
        this.jobs = new Jobs(generators, declaration, seed);
        this.generators = generators.size();
        this.progress = progress;
        this.tally = tally;
        jobs.ports()
                .forEach(port -> campaigns.put(
                        port,
                        new Campaign(
                                driver,
                                new Oracle(declaration),
                                tally,
                                () -> progress.update(++done, done > total ? 0 : total))));
    }

    void run(int budget) {
        run(budget, Runnable::run);
    }

    private void run(int budget, Consumer<Runnable> runStress) {
        total = done + (long) (budget - jobs.spent()) * generators * (100 + FOUND_PER_HUNDRED) / 100;
        while (jobs.nextLap(budget)) {
            jobs.searchAhead();
            send(source -> true, (some, campaign) -> MadeAhead.forEach(some, campaign::offer), runStress);
            progress.lapEnded(jobs.spent(), jobs.coverage.total());
        }
        total = done;
        progress.update(done, total);
    }

    /** Whole laps while they fit, and then a part of one. The first is always whole. */
    void runFor(Duration time, LongSupplier nanoTime) {
        LongAdder timeInStress = new LongAdder();
        Consumer<Runnable> timed = stress -> {
            long before = nanoTime.getAsLong();
            stress.run();
            timeInStress.add(nanoTime.getAsLong() - before);
        };
        long start = nanoTime.getAsLong();
        for (long more = Searches.LAP; more > 0 && jobs.spent() % Searches.LAP == 0; ) {
            long lapStart = nanoTime.getAsLong();
            run(jobs.spent() + (int) Math.min(Searches.LAP, more), timed);
            long now = nanoTime.getAsLong();
            double nextLap = now
                    - lapStart
                    + (jobs.spent() == Searches.LAP ? (Jobs.LATER_STRESS - 1.0) * timeInStress.sum() : 0);
            more = (long) (Searches.LAP * (time.toNanos() - (now - start)) / nextLap);
        }
    }

    /** Each lap sends the scenarios of these groups of sources, one group after another. */
    void runUntil(BooleanSupplier enough, int budget, List<Predicate<String>> groups) {
        while (!enough.getAsBoolean() && jobs.nextLap(budget)) {
            for (Predicate<String> group : groups) {
                send(
                        source -> group.test(source) && !enough.getAsBoolean(),
                        (some, campaign) ->
                                some.takeWhile(job -> !enough.getAsBoolean()).forEach(campaign::offer),
                        Runnable::run);
            }
        }
    }

    /** A stage is listed only when its turn comes, since the search may still be running until then. */
    private void send(
            Predicate<String> sources, BiConsumer<Stream<Job.Made>, Campaign> offer, Consumer<Runnable> runStress) {
        campaigns.forEach((port, campaign) -> {
            offer.accept(jobs.aimed(port, sources), campaign);
            if (sources.test(Jobs.searchOf(port))) {
                offer.accept(jobs.found(port), campaign);
            }
            campaign.finish();
            // Beside a known bug, a crowded scenario would only fail in ways that are hard to tell from it.
            if (sources.test(Jobs.stressOf(port)) && !tally.anyKindOn(port)) {
                runStress.accept(() -> {
                    offer.accept(jobs.stress(port), campaign);
                    campaign.finish();
                });
            }
        });
    }
}
