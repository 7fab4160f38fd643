package drisc.tck.grading;

import drisc.tck.drivers.Driver;
import drisc.tck.drivers.Fingerprint;
import drisc.tck.drivers.ForwardingDriver;
import drisc.tck.drivers.Outcome;
import drisc.tck.drivers.Parcel;
import drisc.tck.drivers.Reply;
import java.util.Set;

/** A driver that calls a guard before it waits for each outcome. */
record WatchedDriver(Driver inner, Runnable guard) implements ForwardingDriver {
    @Override
    public Outcome receive() {
        guard.run();
        return inner.receive();
    }

    @Override
    public void send(Parcel parcel) {
        inner.send(parcel);
    }

    @Override
    public Reply receive(Set<Fingerprint> known) {
        guard.run();
        return inner.receive(known);
    }
}
