package drisc.tck.kit.oracle;

import drisc.tck.rules.Rule;
import drisc.tck.spi.Feature;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects what a judge finds, and closes it as a verdict. */
final class Ledger {
    final Set<Rule> hits = EnumSet.noneOf(Rule.class);
    final Set<Rule> exercised = EnumSet.noneOf(Rule.class);
    final Set<Rule> latent = EnumSet.noneOf(Rule.class);
    final Set<Rule> background = EnumSet.noneOf(Rule.class);
    final Set<Feature> needs = EnumSet.noneOf(Feature.class);
    final boolean framed;
    private final Set<Rule> doubted = EnumSet.noneOf(Rule.class);
    private final List<Frame> frames = new ArrayList<>();
    private List<Rule> lastRules = List.of();
    private @Nullable Divergence first;
    private boolean witnessed;

    Ledger(boolean framed) {
        this.framed = framed;
    }

    /** These rules, most specific first, decide the step being judged. */
    void exercise(List<Rule> rules) {
        lastRules = rules;
        exercised.addAll(rules);
    }

    /** The simulator did something, rightly. Without that no hit counts, so that doing nothing passes nothing. */
    void witness() {
        witnessed = true;
    }

    /** Only the first difference is reported; the suspects of any lose their hit. */
    void diverge(int step, String subject, String expected, String observed, List<Rule> suspects) {
        doubted.addAll(suspects);
        if (first == null) {
            background.addAll(exercised);
            first = new Divergence(
                    step,
                    subject,
                    expected,
                    observed,
                    suspects.stream().distinct().toList(),
                    EnumSet.copyOf(latent),
                    EnumSet.copyOf(background));
        }
    }

    /** Reports the first of the signals that differs. */
    void diverge(int step, Signals expected, Signals observed, List<Rule> suspects) {
        String name = expected.values.keySet().stream()
                .filter(key -> !Objects.equals(expected.values.get(key), observed.values.get(key)))
                .findFirst()
                .orElseThrow();
        diverge(
                step,
                name,
                expected.values.getOrDefault(name, ""),
                observed.values.getOrDefault(name, "nothing"),
                suspects);
    }

    boolean diverged() {
        return first != null;
    }

    /** Frames stop at the first difference. */
    void frame(int number, Supplier<Frame> frame) {
        if (framed && (first == null || first.step() == number)) {
            frames.add(frame.get());
        }
    }

    Verdict close(int steps) {
        hits.removeAll(doubted);
        return new Verdict(
                Optional.ofNullable(first),
                Optional.empty(),
                witnessed ? hits : Set.of(),
                exercised,
                lastRules,
                needs,
                steps,
                frames);
    }
}
