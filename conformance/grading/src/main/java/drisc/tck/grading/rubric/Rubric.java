package drisc.tck.grading.rubric;

import drisc.tck.assembler.SourceText;
import drisc.tck.kit.Report;
import drisc.tck.kit.RuleResult;
import drisc.tck.kit.Status;
import drisc.tck.reports.ReportPage;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Observation;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A rubric that has been read and found sound.
 *
 * @param text the file, which is kept beside the marks
 * @param weights the rules that count, each above zero
 * @param choices those that every submission is held to, by name
 */
public record Rubric(
        String text,
        BigDecimal scale,
        Map<Rule, BigDecimal> weights,
        Set<Observation> observations,
        BigDecimal blockedCredit,
        ReportPage.Detail feedback,
        Map<String, Object> choices,
        Limits limits) {
    public static Rubric standard() {
        return parse("default.toml", RubricReader.standardText());
    }

    public static Rubric read(Path file) throws IOException {
        return parse(file.toString(), SourceText.read(file));
    }

    public static Rubric parse(String file, String text) {
        return new RubricReader(file, text).read();
    }

    /** The features that its rules need. */
    public Set<Feature> features() {
        return weights.keySet().stream()
                .flatMap(rule -> rule.features().stream())
                .collect(Collectors.toSet());
    }

    /** What these weights are worth on the scale. Only all of them give the full mark, however the rest would round. */
    public BigDecimal points(BigDecimal weight) {
        BigDecimal all = weights.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal points = scale.multiply(weight).divide(all, 2, RoundingMode.HALF_UP);
        return points.compareTo(scale) == 0 && weight.compareTo(all) < 0
                ? points.subtract(new BigDecimal("0.01"))
                : points;
    }

    /** The weight that a verdict earns. */
    public BigDecimal earned(RuleResult result) {
        BigDecimal weight = weights.getOrDefault(result.rule(), BigDecimal.ZERO);
        return switch (result.status()) {
            case PASS -> weight;
            case BLOCKED -> weight.multiply(blockedCredit);
            case FAIL, NOT_CHECKED -> BigDecimal.ZERO;
        };
    }

    public BigDecimal earned(Report report) {
        return earned(report, Status.PASS).add(earned(report, Status.BLOCKED));
    }

    /** Blocked rules never earn more than the passed ones, or a simulator that does little would get most of the mark. */
    public BigDecimal earned(Report report, Status status) {
        BigDecimal sum = report.rules().stream()
                .filter(result -> result.status() == status)
                .map(this::earned)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        return status == Status.BLOCKED ? sum.min(earned(report, Status.PASS)) : sum;
    }
}
