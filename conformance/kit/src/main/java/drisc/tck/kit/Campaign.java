package drisc.tck.kit;

import drisc.tck.kit.driver.Driver;
import drisc.tck.kit.driver.Outcome;
import drisc.tck.kit.oracle.Verdict;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Scenario;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Streams one port's scenarios through a simulator, and spares it those that would only crash or hang it again. */
final class Campaign {
    private static final int PATIENCE = 60;
    private static final int COST_OF_A_HANG = 12;
    private static final int RESTARTS_IF_NOTHING_WORKS = 6;
    private static final int ERRORS_IF_NOTHING_WORKS = 10;

    /** One scenario to run; its name is its generator's and its index. */
    record Job(String source, long index, Optional<Rule> aim, Scenario scenario, boolean mayStray) {}

    private final Driver driver;
    private final Examiner examiner;
    private final Evidence evidence;
    private final Runnable onProgress;
    private final boolean needsScreening;
    private final Deque<Job> inFlight = new ArrayDeque<>();
    private final Deque<Job> toResend = new ArrayDeque<>();
    private final Map<String, Integer> strikes = new HashMap<>();
    private final Map<String, Integer> earlyErrors = new HashMap<>();
    private final Set<Rule> avoided = EnumSet.noneOf(Rule.class);
    private int patience = PATIENCE;

    private int restarts;
    private boolean anyAnswer;

    Campaign(Driver driver, Examiner examiner, Evidence evidence, Runnable onProgress) {
        this.driver = driver;
        this.examiner = examiner;
        this.evidence = evidence;
        this.onProgress = onProgress;
        Declaration declaration = examiner.oracle.declaration();
        this.needsScreening = declaration.features().size() < Feature.values().length
                || !declaration.missingOpcodes().isEmpty();
    }

    void offer(Job job) {
        toResend.add(job);
        while (!toResend.isEmpty()) {
            if (inFlight.size() >= driver.window()) {
                receive();
            } else {
                sendIfWanted(toResend.remove());
            }
        }
    }

    void finish() {
        while (!inFlight.isEmpty() || !toResend.isEmpty()) {
            if (toResend.isEmpty() || inFlight.size() >= driver.window()) {
                receive();
            } else {
                sendIfWanted(toResend.remove());
            }
        }
    }

    boolean gaveUp() {
        return patience <= 0 || (!anyAnswer && restarts >= RESTARTS_IF_NOTHING_WORKS);
    }

    private void sendIfWanted(Job job) {
        boolean spared = gaveUp()
                || strikes.getOrDefault(job.source(), 0) >= 2
                || earlyErrors.getOrDefault(job.source(), 0) >= ERRORS_IF_NOTHING_WORKS;
        if (!spared && (needsScreening || job.mayStray() || !avoided.isEmpty())) {
            Verdict rehearsal = examiner.oracle.rehearse(job.scenario());
            if (rehearsal.outOfScope().isPresent()) {
                onProgress.run();
                return;
            }
            // A rule that is avoided still gets its own scenarios, and is cleared by its first hit.
            avoided.removeIf(rule -> evidence.of(rule).hits > 0);
            spared = avoided.stream()
                    .anyMatch(rule ->
                            rehearsal.exercised().contains(rule) && !job.aim().equals(Optional.of(rule)));
        }
        if (spared) {
            evidence.lost(job.aim());
            onProgress.run();
        } else {
            driver.send(job.scenario());
            inFlight.add(job);
        }
    }

    private void receive() {
        Job job = inFlight.remove();
        Outcome outcome = driver.receive();
        Verdict verdict = examiner.verdict(job.scenario(), outcome);
        if (outcome instanceof Outcome.Trouble trouble) {
            suffer(job, trouble, verdict);
        } else if (outcome instanceof Outcome.Answered answered) {
            anyAnswer = true;
            answered.strayLine()
                    .ifPresent(line -> evidence.incident(
                            name(job),
                            "the simulator printed " + line
                                    + " on standard output; the line was skipped, and belongs on standard error"));
            if (verdict.outOfScope().isEmpty()) {
                evidence.judged(job.aim(), verdict);
            }
        }
        Examiner.failure(job.scenario(), outcome, verdict)
                .ifPresent(failure -> evidence.failed(job.aim(), failure, examiner.isVague(failure)));
        onProgress.run();
    }

    private void suffer(Job job, Outcome.Trouble trouble, Verdict rehearsal) {
        if (rehearsal.outOfScope().isEmpty()) {
            if (!anyAnswer) {
                earlyErrors.merge(job.source(), 1, Integer::sum);
            }
            evidence.scenarios++;
            evidence.lost(job.aim());
            evidence.incident(name(job), trouble.describe());
        }
        if (trouble.restarted()) {
            boolean hung = trouble.severity() == Outcome.Severity.HUNG;
            restarts += hung ? 3 : 1;
            patience -= hung ? COST_OF_A_HANG : 1;
            if (strikes.merge(job.source(), hung ? 2 : 1, Integer::sum) >= 2 && anyAnswer) {
                rehearsal.exercised().stream()
                        .filter(rule -> evidence.of(rule).hits == 0)
                        .forEach(avoided::add);
            }
            while (!inFlight.isEmpty()) {
                toResend.addFirst(inFlight.removeLast());
            }
        }
    }

    private static String name(Job job) {
        return job.source() + " #" + (job.index() + 1);
    }
}
