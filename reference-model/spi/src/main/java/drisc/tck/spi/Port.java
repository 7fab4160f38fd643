package drisc.tck.spi;

/** One part of the machine: it takes the whole stimulus in, and gives back what happened. */
@FunctionalInterface
public interface Port<S extends Scenario, T extends Trace> {
    T run(S scenario);
}
