package drisc.tck.drivers;

import drisc.tck.protocol.Greeting;
import drisc.tck.spi.Scenario;
import java.util.Optional;
import java.util.Set;

/** A pipelined connection to one simulator: outcomes come back in the order in which scenarios were sent. */
public interface Driver extends AutoCloseable {
    Greeting greeting();

    void send(Scenario scenario);

    default void send(Parcel parcel) {
        send(parcel.scenario());
    }

    /** The outcome of the oldest scenario sent. After a trouble that {@link Outcome.Trouble#restarted()}, the others are dropped. */
    Outcome receive();

    /** The same, but a driver that can tell that the reply is one of these need not read it. */
    default Reply receive(Set<Fingerprint> known) {
        return new Reply.Fresh(receive(), Optional.empty());
    }

    /** How many scenarios it is worth sending ahead. */
    int window();

    /** Makes the next scenario the first of a new process, as far as this driver can. */
    void restart();

    @Override
    void close();

    default Outcome run(Scenario scenario) {
        send(scenario);
        return receive();
    }
}
