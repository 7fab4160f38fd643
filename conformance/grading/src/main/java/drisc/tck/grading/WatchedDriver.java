package drisc.tck.grading;

import drisc.tck.drivers.Driver;
import drisc.tck.drivers.Fingerprint;
import drisc.tck.drivers.Outcome;
import drisc.tck.drivers.Parcel;
import drisc.tck.drivers.Reply;
import drisc.tck.protocol.Greeting;
import drisc.tck.spi.Scenario;
import java.util.Set;

/** A driver that calls a guard before it waits for each outcome. */
record WatchedDriver(Driver watched, Runnable guard) implements Driver {
    @Override
    public Greeting greeting() {
        return watched.greeting();
    }

    @Override
    public void send(Scenario scenario) {
        watched.send(scenario);
    }

    @Override
    public Outcome receive() {
        guard.run();
        return watched.receive();
    }

    @Override
    public void send(Parcel parcel) {
        watched.send(parcel);
    }

    @Override
    public Reply receive(Set<Fingerprint> known) {
        guard.run();
        return watched.receive(known);
    }

    @Override
    public int window() {
        return watched.window();
    }

    @Override
    public void restart() {
        watched.restart();
    }

    @Override
    public void close() {
        watched.close();
    }
}
