package drisc.tck.mutation.pit;

/** A mutant, named without line numbers so that its name outlasts other edits. */
public record Mutant(String type, String method, String mutator, String description) {
    static Mutant of(String type, String method, String mutator, String description) {
        return new Mutant(lastPart(type), method, lastPart(mutator), description);
    }

    private static String lastPart(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    /** The first four columns of a list of survivors. */
    public String row() {
        return String.join("\t", type, method, mutator, description);
    }
}
