package drisc.tck.mutation.pit;

/** What became of a mutant. */
public enum Fate {
    KILLED,
    CRASHED,
    TIMED_OUT,
    SURVIVED
}
