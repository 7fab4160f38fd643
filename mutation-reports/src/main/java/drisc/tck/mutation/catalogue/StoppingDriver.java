package drisc.tck.mutation.catalogue;

import drisc.tck.assembler.names.Names;
import drisc.tck.drivers.Driver;
import drisc.tck.drivers.ForwardingDriver;
import drisc.tck.drivers.Outcome;

/** Reports each exception of a simulator as an exit or a hang. */
record StoppingDriver(Driver inner, Outcome.Severity severity) implements ForwardingDriver {
    @Override
    public Outcome receive() {
        Outcome outcome = inner.receive();
        return outcome instanceof Outcome.Trouble ? new Outcome.Trouble(severity, Names.of(severity), "") : outcome;
    }

    /** Nothing really stopped, so the simulator need not be loaded again. */
    @Override
    public void restart() {}
}
