package drisc.tck.kit.oracle;

import drisc.tck.rules.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The rules that decide each facet of one step. Whoever adds them goes from the general to the specific. */
final class Claims {
    private final Set<Rule> applicable;
    private final List<Rule> rules = new ArrayList<>();
    private final List<Facet> facets = new ArrayList<>();

    Claims(Set<Rule> applicable) {
        this.applicable = applicable;
    }

    void clear() {
        rules.clear();
        facets.clear();
    }

    void add(Rule rule, Facet facet) {
        if (applicable.contains(rule)) {
            rules.add(rule);
            facets.add(facet);
        }
    }

    void add(Rule rule, List<Facet> several) {
        for (int i = 0; i < several.size(); i++) {
            add(rule, several.get(i));
        }
    }

    /** Adds a list that is in the opposite order: most specific first. */
    void addAll(List<Rule> specificFirst, Facet facet) {
        for (int i = specificFirst.size() - 1; i >= 0; i--) {
            add(specificFirst.get(i), facet);
        }
    }

    /** The rules of one facet, most specific first. */
    List<Rule> of(Facet facet) {
        return of(facet::equals);
    }

    List<Rule> of(Predicate<Facet> wanted) {
        List<Rule> found = new ArrayList<>();
        for (int i = rules.size() - 1; i >= 0; i--) {
            if (wanted.test(facets.get(i)) && !found.contains(rules.get(i))) {
                found.add(rules.get(i));
            }
        }
        return found;
    }

    void collect(Set<Facet> wanted, Set<Rule> into) {
        for (int i = 0; i < rules.size(); i++) {
            if (wanted.contains(facets.get(i))) {
                into.add(rules.get(i));
            }
        }
    }
}
