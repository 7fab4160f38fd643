package drisc.tck.mutation.catalogue;

import java.util.Arrays;
import java.util.Locale;

/** Where a variant's bug comes from, or that it has none. */
public enum Kind {
    /** A wrong but natural reading of the notes. */
    MISREADING,
    /** Something that the programming language does differently from what its author meant. */
    LANGUAGE_TRAP,
    /** It shows only when two features or conditions meet. */
    COINCIDENCE,
    /** It shows only after much has happened. */
    LONG_HISTORY,
    /** A kind of mistake that was reported against a public emulator or core. */
    REPORTED,
    PLAIN,
    LEGAL;

    static Kind named(String name) {
        return Arrays.stream(values())
                .filter(kind -> kind.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no kind '" + name + "'"));
    }

    /** As the catalogue writes it, such as {@code language-trap}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
