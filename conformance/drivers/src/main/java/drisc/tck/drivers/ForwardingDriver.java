package drisc.tck.drivers;

import drisc.tck.protocol.Greeting;
import drisc.tck.spi.Scenario;

/** A driver around another. Parcels and known replies are not passed on, since they would bypass a wrapper's own send and receive. */
public interface ForwardingDriver extends Driver {
    Driver inner();

    @Override
    default Greeting greeting() {
        return inner().greeting();
    }

    @Override
    default void send(Scenario scenario) {
        inner().send(scenario);
    }

    @Override
    default Outcome receive() {
        return inner().receive();
    }

    @Override
    default int window() {
        return inner().window();
    }

    @Override
    default void restart() {
        inner().restart();
    }

    @Override
    default void close() {
        inner().close();
    }
}
