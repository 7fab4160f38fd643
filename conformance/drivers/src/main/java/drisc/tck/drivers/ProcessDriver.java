package drisc.tck.drivers;

import static java.util.Objects.requireNonNull;

import drisc.tck.drivers.Outcome.Severity;
import drisc.tck.drivers.Outcome.Trouble;
import drisc.tck.protocol.Greeting;
import drisc.tck.protocol.Json;
import drisc.tck.protocol.JsonOut;
import drisc.tck.protocol.ProtocolException;
import drisc.tck.protocol.Wire;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Form;
import drisc.tck.spi.Scenario;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Drives a program that speaks the protocol, and starts it again when it misbehaves. */
public final class ProcessDriver implements Driver {
    private static final int WINDOW = 512;

    /** The kit holds a scenario until its answer comes, so large ones go fewer at a time. */
    private static final int WINDOW_BYTES = 1 << 18;

    private static final int GREETING_PATIENCE = 3;
    private static final int STEPS_IN_A_TIMEOUT = 2000;

    private record Sent(int id, Parcel parcel, int bytes) {}

    private final Launch launch;
    private final Duration timeout;
    private final Greeting greeting;
    private final Deque<Sent> pending = new ArrayDeque<>();
    private @Nullable Connection connection;
    private @Nullable Trouble failedRestart;
    private byte[] firstLine = new byte[0];
    private int lastId;
    private long bytesPending;
    private boolean answered;

    /** Starts the program and reads its greeting; {@code name} stands for it until then. */
    public ProcessDriver(Launch launch, String name, Duration timeout) {
        this.launch = launch;
        this.timeout = timeout;
        try {
            this.greeting = Greeting.read(start(), name);
        } catch (ProtocolException malformed) {
            throw new SimulatorException(
                    SimulatorException.Stage.STARTING,
                    name + ": "
                            + stop(
                                            Severity.CRASHED,
                                            "has a wrong greeting: " + malformed.getMessage() + "; its first line is "
                                                    + Connection.shown(firstLine))
                                    .describe());
        } catch (Connection.Broken broken) {
            throw new SimulatorException(
                    SimulatorException.Stage.STARTING,
                    name + ": "
                            + stop(broken.severity, "gave no greeting: " + broken.getMessage())
                                    .describe());
        }
    }

    private Json start() throws Connection.Broken {
        answered = false;
        connection = new Connection(launch);
        firstLine = connection.nextLine(timeout.multipliedBy(GREETING_PATIENCE)).bytes();
        Json line = Json.parse(firstLine);
        Json error = line.find("error");
        if (error != null) {
            throw new Connection.Broken(Severity.CRASHED, error.string());
        }
        return line;
    }

    @Override
    public Greeting greeting() {
        return greeting;
    }

    /** One scenario goes alone at first, so that a simulator that does not flush is found out at once. */
    @Override
    public int window() {
        return answered && bytesPending < WINDOW_BYTES ? WINDOW : 1;
    }

    @Override
    public void send(Scenario scenario) {
        send(new Parcel(scenario));
    }

    @Override
    public void send(Parcel parcel) {
        if (connection == null && failedRestart == null) {
            try {
                start();
            } catch (Connection.Broken | ProtocolException broken) {
                failedRestart = stop(Severity.HUNG, "did not start again: " + broken.getMessage());
            }
        }
        int id = ++lastId;
        byte[] line = JsonOut.line(out -> write(out, id, parcel));
        bytesPending = line.length + (pending.isEmpty() ? 0 : bytesPending);
        pending.add(new Sent(id, parcel, line.length));
        if (connection != null) {
            connection.write(line);
        }
    }

    private void write(JsonOut out, int id, Parcel parcel) {
        Declaration declaration = greeting.declaration();
        if (launch.wire() == Wire.PACKED && !declaration.forms().contains(Form.TEXT)) {
            Wire.writePacked(out, id, parcel.packed());
        } else {
            launch.wire().write(out, id, Texts.attach(parcel.scenario(), declaration), declaration.forms());
        }
    }

    @Override
    public Outcome receive() {
        return receive(this::read, trouble -> trouble);
    }

    @Override
    public Reply receive(Set<Fingerprint> known) {
        return receive(
                (sent, line) -> {
                    Optional<Fingerprint> print = Fingerprint.of(line.bytes(), sent.id(), launch.wire());
                    if (line.stray().isEmpty() && print.filter(known::contains).isPresent()) {
                        answered = true;
                        return new Reply.Known(print.get());
                    }
                    Outcome outcome = read(sent, line);
                    return new Reply.Fresh(outcome, print.filter(any -> outcome instanceof Outcome.Answered));
                },
                trouble -> new Reply.Fresh(trouble, Optional.empty()));
    }

    private <T> T receive(BiFunction<Sent, Connection.Line, T> ofALine, Function<Trouble, T> ofNone) {
        Sent sent = pending.remove();
        bytesPending -= sent.bytes();
        if (connection == null) {
            pending.clear();
            return ofNone.apply(requireNonNull(failedRestart));
        }
        try {
            return ofALine.apply(sent, connection.nextLine(timeout.multipliedBy(timeouts(sent.parcel()))));
        } catch (Connection.Broken broken) {
            String hint =
                    broken.severity == Severity.HUNG && !answered ? " (does it flush its output after each line?)" : "";
            return ofNone.apply(stop(broken.severity, broken.getMessage() + hint));
        }
    }

    private Outcome read(Sent sent, Connection.Line line) {
        try {
            Json reply = Json.parse(line.bytes());
            Json error = reply.find("error");
            if (error != null && reply.find("id") == null) {
                return stop(Severity.CRASHED, "stopped: " + error.string());
            }
            if (reply.word("id") != sent.id()) {
                return stop(Severity.CRASHED, "answered with the id of another scenario");
            }
            answered = true;
            if (error != null) {
                return Trouble.declined(Texts.tame(
                        error.string().startsWith("threw ") ? error.string() : "declined: " + error.string(), 500));
            }
            return new Outcome.Answered(launch.wire().trace(reply, sent.parcel().scenario()), line.stray());
        } catch (ProtocolException wrong) {
            String cause = "wrote a wrong reply: " + wrong.getMessage();
            return wrong.onlyAValue() && answered ? Trouble.declined(cause) : stop(Severity.CRASHED, cause);
        }
    }

    /** A slow simulator is not a hung one, so a long program gets more time. */
    private static int timeouts(Parcel parcel) {
        return 1 + Math.min(parcel.steps(), 10_000) / STEPS_IN_A_TIMEOUT;
    }

    private Trouble stop(Severity severity, String cause) {
        String tail = connection == null ? "" : connection.kill();
        connection = null;
        answered = false;
        pending.clear();
        return new Trouble(severity, Texts.tame(cause, 500), tail);
    }

    @Override
    public void restart() {
        close();
        answered = false;
    }

    @Override
    public void close() {
        if (connection != null) {
            connection.finish();
            connection = null;
        }
    }
}
