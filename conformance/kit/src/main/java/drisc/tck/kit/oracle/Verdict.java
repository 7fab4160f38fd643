package drisc.tck.kit.oracle;

import drisc.tck.rules.Rule;
import drisc.tck.spi.Feature;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What one trace shows.
 *
 * @param outOfScope why the scenario says nothing about this simulator, if so
 * @param hits the rules whose condition arose, and that the simulator was seen to keep
 * @param exercised the rules whose condition arose, seen or not
 * @param lastRules those of the last step judged, most specific first
 * @param needs the features that the run used
 */
public record Verdict(
        Optional<Divergence> divergence,
        Optional<String> outOfScope,
        Set<Rule> hits,
        Set<Rule> exercised,
        List<Rule> lastRules,
        Set<Feature> needs,
        int steps,
        List<Frame> frames) {

    public boolean conforms() {
        return divergence.isEmpty() && outOfScope.isEmpty();
    }

    static Verdict outOfScope(String why) {
        return new Verdict(Optional.empty(), Optional.of(why), Set.of(), Set.of(), List.of(), Set.of(), 0, List.of());
    }
}
