package drisc.tck.kit.campaign;

import drisc.tck.assembler.Printer;
import drisc.tck.drivers.Driver;
import drisc.tck.drivers.Outcome;
import drisc.tck.drivers.Reply;
import drisc.tck.kit.shrink.Edit;
import drisc.tck.oracle.Oracle;
import drisc.tck.oracle.evidence.Evidence;
import drisc.tck.oracle.evidence.Obstacle;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Scenario;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Streams one port's scenarios through a simulator, and spares it those that would only crash or hang it again. */
public final class Campaign {
    private static final int PATIENCE = 60;
    private static final int COST_OF_A_HANG = 6;
    private static final int RESTARTS_IF_NOTHING_WORKS = 6;
    private static final int ERRORS_IF_NOTHING_WORKS = 10;
    private static final int LONGEST_HISTORY = 100_000;

    private final Driver driver;
    private final Oracle oracle;
    private final Tally tally;
    private final Runnable onProgress;
    private final boolean declaresAll;
    private final Deque<Job.Made> inFlight = new ArrayDeque<>();
    private final Deque<Job.Made> toSend = new ArrayDeque<>();
    private final Map<String, Integer> strikes = new HashMap<>();
    private final Map<String, Integer> earlyErrors = new HashMap<>();

    /** For each scenario that stopped the simulator, its rules that had never been seen to work; the cause is among them. */
    private final List<Set<Rule>> fatal = new ArrayList<>();

    private List<Supplier<Scenario>> sinceRestart = new ArrayList<>();
    private int patience = PATIENCE;
    private int restarts;
    private boolean anyAnswer;

    public Campaign(Driver driver, Oracle oracle, Tally tally, Runnable onProgress) {
        this.driver = driver;
        this.oracle = oracle;
        this.tally = tally;
        this.onProgress = onProgress;

        this.declaresAll = oracle.declaration().features().size() == Feature.values().length
                && oracle.declaration().missingOpcodes().isEmpty();
    }

    public void offer(Job.Made made) {
        toSend.add(made);
        while (!toSend.isEmpty()) {
            advance();
        }
    }

    public void finish() {
        while (!inFlight.isEmpty() || !toSend.isEmpty()) {
            advance();
        }
    }

    private void advance() {
        if (toSend.isEmpty() || inFlight.size() >= driver.window()) {
            receive();
            return;
        }
        Job.Made next = toSend.remove();
        Job job = next.job();
        boolean givenUp = patience <= 0
                || (!anyAnswer && restarts >= RESTARTS_IF_NOTHING_WORKS)
                || strikes.getOrDefault(job.source(), 0) >= 2
                || earlyErrors.getOrDefault(job.source(), 0) >= ERRORS_IF_NOTHING_WORKS;
        Optional<Obstacle> obstacle = givenUp ? Optional.of(new Obstacle.Spared()) : sendUnlessPointless(next);
        obstacle.ifPresent(why -> {
            tally.unjudged(job, why);
            onProgress.run();
        });
    }

    private Optional<Obstacle> sendUnlessPointless(Job.Made next) {
        Optional<Obstacle> obstacle =
                declaresAll ? Optional.empty() : next.precedents().screen(() -> oracle.screen(next.scenario()));
        if (obstacle.isPresent()) {
            return obstacle;
        }
        if (!fatal.isEmpty()) {
            Evidence rehearsal = oracle.rehearse(next.scenario());
            if (fatal.stream().anyMatch(crash -> sharesTheCause(rehearsal, crash))) {
                return Optional.of(new Obstacle.Spared());
            }
        }
        driver.send(next.parcel());
        inFlight.add(next);
        return Optional.empty();
    }

    /** A scenario with only a part of those rules may clear them, and so is still sent. */
    private boolean sharesTheCause(Evidence rehearsal, Set<Rule> suspects) {
        Set<Rule> untried = tally.untried(rehearsal);
        suspects.removeIf(tally::wasTried);
        return anyAnswer && !suspects.isEmpty() && untried.containsAll(suspects);
    }

    private void receive() {
        Job.Made sent = inFlight.remove();
        List<Supplier<Scenario>> history = sinceRestart;
        int length = history.size();
        Reply reply = sent.precedents().receive(driver);
        if (reply instanceof Reply.Fresh fresh) {
            judge(sent, fresh, () -> new Prefix<>(history, length));
        } else if (reply instanceof Reply.Known known) {
            anyAnswer = true;
            tally.answered(sent.job(), sent.parcel().port(), sent.precedents().of(known));
        }
        if (length < LONGEST_HISTORY) {
            history.add(sent.job().scenario());
        }
        onProgress.run();
    }

    private void judge(Job.Made sent, Reply.Fresh reply, Supplier<List<Supplier<Scenario>>> earlier) {
        Outcome outcome = reply.outcome();
        Evidence evidence = Failure.evidence(
                oracle, sent.scenario(), outcome, sent.job().aim().isPresent());
        reply.fingerprint().ifPresent(print -> sent.precedents().add(print, evidence));
        boolean fails =
                outcome instanceof Outcome.Trouble || !evidence.violations().isEmpty();
        if (fails && isAGeneratorsMistake(sent)) {
            tally.unjudged(sent.job(), Obstacle.Unspecified.ILL_FORMED);
        } else {
            tally.judged(sent.job(), sent.scenario(), outcome, evidence, earlier);
        }
        if (outcome instanceof Outcome.Trouble trouble) {
            noteTrouble(sent.job(), trouble, evidence);
        } else if (outcome instanceof Outcome.Answered answered) {
            anyAnswer = true;
            answered.strayLine()
                    .ifPresent(line -> tally.incident(
                            sent.job(),
                            "the simulator printed " + line
                                    + " on standard output; the line was skipped, and belongs on standard error"));
        }
    }

    /** Random programs are too many for any test to vouch for. Looking is dear, so it ends once the port has truly failed. */
    private boolean isAGeneratorsMistake(Job.Made sent) {
        return sent.job().aim().isEmpty()
                && !tally.anyKindOn(sent.parcel().port())
                && !Edit.isValid(sent.scenario(), Printer.print(sent.scenario()));
    }

    private void noteTrouble(Job job, Outcome.Trouble trouble, Evidence rehearsal) {
        tally.incident(job, trouble.describe());
        earlyErrors.merge(job.source(), anyAnswer ? 0 : 1, Integer::sum);
        if (trouble.restarted()) {
            boolean hung = trouble.severity() == Outcome.Severity.HUNG;
            restarts += hung ? 3 : 1;
            patience -= hung ? COST_OF_A_HANG : 1;
            if (!anyAnswer || tally.untried(rehearsal).isEmpty()) {
                strikes.merge(job.source(), hung ? 2 : 1, Integer::sum);
            }
            Set<Rule> suspects = tally.untried(rehearsal);
            // Two crashes with untried rules in common are taken to have one cause.
            fatal.stream()
                    .filter(earlier -> !Collections.disjoint(earlier, suspects))
                    .findFirst()
                    .ifPresentOrElse(earlier -> earlier.retainAll(suspects), () -> fatal.add(suspects));
            sinceRestart = new ArrayList<>();
            while (!inFlight.isEmpty()) {
                toSend.addFirst(inFlight.removeLast());
            }
        }
    }

    /** The first items of a list that goes on growing, which a sublist would refuse. */
    private static final class Prefix<T> extends AbstractList<T> {
        private final List<T> items;
        private final int size;

        Prefix(List<T> items, int size) {
            this.items = items;
            this.size = size;
        }

        @Override
        public T get(int index) {
            return items.get(index);
        }

        @Override
        public int size() {
            return size;
        }
    }
}
