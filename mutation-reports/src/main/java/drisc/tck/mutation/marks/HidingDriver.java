package drisc.tck.mutation.marks;

import drisc.tck.drivers.Driver;
import drisc.tck.drivers.ForwardingDriver;
import drisc.tck.protocol.Greeting;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Observation;
import java.util.stream.Collectors;

/** A simulator that does not declare one of its observations. */
record HidingDriver(Driver inner, Observation hidden) implements ForwardingDriver {
    @Override
    public Greeting greeting() {
        Declaration all = inner.greeting().declaration();
        return new Greeting(
                all.withObservations(all.observations().stream()
                        .filter(each -> each != hidden)
                        .collect(Collectors.toSet())),
                inner.greeting().ports());
    }
}
