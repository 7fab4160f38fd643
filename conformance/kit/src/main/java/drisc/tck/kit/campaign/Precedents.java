package drisc.tck.kit.campaign;

import static java.util.Objects.requireNonNull;

import drisc.tck.drivers.Driver;
import drisc.tck.drivers.Fingerprint;
import drisc.tck.drivers.Reply;
import drisc.tck.oracle.evidence.Evidence;
import drisc.tck.oracle.evidence.Obstacle;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the oracle has said of one scenario, to the checks that hold their simulators to one declaration. */
public final class Precedents {
    /** Right replies differ only where the specification leaves a choice. */
    private static final int MOST_REPLIES = 4;

    private final boolean shared;
    private volatile Map<Fingerprint, Evidence> rightReplies = Map.of();
    private volatile @Nullable Boolean judgeable;
    private volatile boolean passedScreening;

    Precedents(boolean shared) {
        this.shared = shared;
    }

    boolean canJudgeEveryRun(BooleanSupplier oracle) {
        Boolean known = judgeable;
        if (known == null) {
            known = oracle.getAsBoolean();
            judgeable = known;
        }
        return known;
    }

    Optional<Obstacle> screen(Supplier<Optional<Obstacle>> oracle) {
        Optional<Obstacle> obstacle = passedScreening ? Optional.empty() : oracle.get();
        passedScreening = obstacle.isEmpty();
        return obstacle;
    }

    Reply receive(Driver driver) {
        return shared ? driver.receive(rightReplies.keySet()) : new Reply.Fresh(driver.receive(), Optional.empty());
    }

    Evidence of(Reply.Known reply) {
        return requireNonNull(rightReplies.get(reply.fingerprint()));
    }

    /** A wrong reply is never kept, since blame needs its trace. */
    synchronized void add(Fingerprint reply, Evidence evidence) {
        if (evidence.conforms() && rightReplies.size() < MOST_REPLIES) {
            Map<Fingerprint, Evidence> more = new HashMap<>(rightReplies);
            more.put(
                    reply,
                    more.values().stream().filter(evidence::equals).findFirst().orElse(evidence));
            rightReplies = Map.copyOf(more);
        }
    }
}
