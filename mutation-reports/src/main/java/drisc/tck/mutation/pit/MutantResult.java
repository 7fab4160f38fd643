package drisc.tck.mutation.pit;

public record MutantResult(Mutant mutant, Fate fate) {}
