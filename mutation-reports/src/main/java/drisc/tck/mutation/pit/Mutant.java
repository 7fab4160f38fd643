package drisc.tck.mutation.pit;

/** A mutant, named without the numbers of lines and lambdas, so that its name outlasts other edits. */
public record Mutant(String type, String method, String mutator, String description) {
    static Mutant of(String type, String method, String mutator, String description) {
        return new Mutant(lastPart(type), unnumbered(method), lastPart(mutator), unnumbered(description));
    }

    private static String unnumbered(String text) {
        return text.replaceAll("(lambda\\$\\w+)\\$\\d+", "$1");
    }

    private static String lastPart(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    /** The first four columns of a list of survivors. */
    public String row() {
        return String.join("\t", type, method, mutator, description);
    }
}
