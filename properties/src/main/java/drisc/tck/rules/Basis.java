package drisc.tck.rules;

/** Why a rule holds. "Breaks the notes" and "differs from a choice of ours" are different news. */
public enum Basis {
    NOTES("breaks the notes"),
    COURSE("breaks the course's instruction set"),
    DECIDED("differs from a choice of this specification");

    private final String news;

    Basis(String news) {
        this.news = news;
    }

    /** What it means to fail a rule that has this basis. */
    public String news() {
        return news;
    }
}
