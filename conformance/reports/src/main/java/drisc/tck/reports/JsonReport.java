package drisc.tck.reports;

import drisc.tck.assembler.names.ChoiceNames;
import drisc.tck.kit.Finding;
import drisc.tck.kit.Report;
import drisc.tck.kit.oracle.Divergence;
import drisc.tck.protocol.JsonOut;

/** report.json. */
final class JsonReport {
    private static final int FORMAT = 1;

    private JsonReport() {}

    static byte[] of(Report report) {
        return JsonOut.indented(out -> {
            out.put("format", FORMAT)
                    .put("simulator", report.name())
                    .put("seed", report.seed())
                    .put("scenarios", report.scenarios())
                    .put("steps", report.steps())
                    .put("conforms", report.conforms());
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
            out.objects("failures", report.findings(), finding -> failure(out, finding));
            out.values("unseen", report.unseen()).values("incidents", report.incidents());
            out.object("exhaustive", () -> report.exhaustive().forEach(out::put));
        });
    }

    private static void failure(JsonOut out, Finding finding) {
        Divergence divergence = finding.divergence();
        out.put("rule", finding.rule().id())
                .put("statement", finding.rule().statement())
                .put("scenarios", finding.failures())
                .put("counterexample", ReportFiles.COUNTEREXAMPLES + "/" + finding.fileName())
                .put("instructions", finding.instructions())
                .put("step", divergence.step())
                .put("subject", divergence.subject())
                .put("expected", divergence.expected())
                .put("observed", divergence.observed())
                .values("hints", finding.hints());
    }
}
