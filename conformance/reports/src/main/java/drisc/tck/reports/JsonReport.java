package drisc.tck.reports;

import drisc.tck.assembler.names.ChoiceNames;
import drisc.tck.kit.Finding;
import drisc.tck.kit.Report;
import drisc.tck.kit.campaign.Misreport;
import drisc.tck.protocol.JsonOut;
import drisc.tck.spi.Declaration;
import java.util.Optional;

/** report.json. */
final class JsonReport {
    private static final int FORMAT = 1;

    private JsonReport() {}

    static byte[] of(Report report, Optional<Score> score) {
        return JsonOut.indented(out -> {
            out.put("format", FORMAT)
                    .put("simulator", report.name())
                    .put("seed", report.seed())
                    .put("budget", report.budget())
                    .put("scenarios", report.scenarios())
                    .put("steps", report.steps())
                    .put("conforms", report.conforms());
            score.ifPresent(given -> out.put("score", given.points())
                    .put("max_score", given.scale())
                    .objects(
                            "losses",
                            given.losses(),
                            loss -> out.put("cause", loss.cause())
                                    .put("points", loss.points())
                                    .put("regained", loss.regained())
                                    .values("rules", loss.rules())));
            out.values(
                    "misreported",
                    report.misreports().stream().map(Misreport::observation).toList());
            out.map("choices", ChoiceNames.of(report.declaration().choices()));
            out.objects("rules", report.rules(), result -> {
                out.put("id", result.rule().id())
                        .put("basis", result.rule().basis())
                        .put("status", result.status())
                        .put("hits", result.hits());
                if (!result.reason().isEmpty()) {
                    out.put("reason", result.reason());
                }
            });
            out.objects("failures", report.relevantFindings(), finding -> failure(out, finding, report.declaration()));
            out.values(
                    "broken_outside",
                    report.findings().stream()
                            .filter(finding -> !report.relevantFindings().contains(finding))
                            .map(finding -> finding.rule().id())
                            .toList());
            out.objects(
                    "unjudged",
                    Gaps.unjudged(report.unjudged()).entrySet(),
                    entry -> out.put("scenarios", entry.getValue()).put("reason", entry.getKey()));
            out.objects("coverage", report.coverage(), each -> {
                out.put("topic", each.topic()).put("met", each.met());
                each.possible().ifPresent(possible -> out.put("possible", possible));
            });
            out.values("unseen", Gaps.unseen(report)).values("incidents", report.incidents());
            out.object("exhaustive", () -> report.exhaustive().forEach(out::put));
        });
    }

    private static void failure(JsonOut out, Finding finding, Declaration declaration) {
        Explanation explanation = Explanation.of(finding, declaration);
        out.put("rule", finding.rule().id())
                .put("statement", finding.rule().statement())
                .put("scenarios", finding.failures())
                .put("counterexample", ReportFiles.COUNTEREXAMPLES + "/" + finding.fileName())
                .put("instructions", finding.instructions())
                .put("step", finding.violation().step())
                .put("subject", explanation.subject())
                .put("expected", explanation.expected())
                .put("observed", explanation.observed())
                .put("earlier_scenarios", finding.file().earlier().size())
                .put("repeats", finding.repeats())
                .values("hints", Explanation.hints(finding, declaration));
    }
}
