package drisc.tck.kit.oracle;

import drisc.tck.rules.Rule;
import java.util.List;
import java.util.Set;

/**
 * The first difference between a trace and every legal one.
 *
 * @param step the step, clock or query, counted from 1
 * @param suspects the rules that required the expected value, most specific first
 * @param latent earlier rules whose effects could not be seen then, and may show here
 * @param background every rule that the run had met by then
 */
public record Divergence(
        int step,
        String subject,
        String expected,
        String observed,
        List<Rule> suspects,
        Set<Rule> latent,
        Set<Rule> background) {
    public String sentence() {
        return subject + ": expected " + expected + ", observed " + observed;
    }
}
