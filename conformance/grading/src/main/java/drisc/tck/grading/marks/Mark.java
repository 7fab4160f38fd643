package drisc.tck.grading.marks;

import drisc.tck.kit.Status;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What is kept of one submission's grading.
 *
 * @param score empty after a fault of the grader
 * @param verdicts by rule id; empty if it never ran
 * @param note one line for the teacher
 */
public record Mark(
        String submission, Standing standing, Optional<BigDecimal> score, Map<String, Status> verdicts, String note) {
    public List<String> rules(Status status) {
        return verdicts.keySet().stream()
                .filter(id -> verdicts.get(id) == status)
                .toList();
    }

    /** As marks are written everywhere; empty if there is none. */
    public String scoreText() {
        return score.map(Mark::text).orElse("");
    }

    public static String text(BigDecimal points) {
        return points.stripTrailingZeros().toPlainString();
    }
}
