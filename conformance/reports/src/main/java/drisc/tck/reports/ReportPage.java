package drisc.tck.reports;

import drisc.tck.assembler.Printer;
import drisc.tck.assembler.names.Names;
import drisc.tck.kit.Finding;
import drisc.tck.kit.Report;
import drisc.tck.kit.RuleResult;
import drisc.tck.kit.Status;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Declaration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The page for one simulator. It needs no other file, and no script. */
public final class ReportPage {
    /** How much a page tells. */
    public enum Detail {
        /** The heading alone. */
        MARK,
        /** Also each rule's verdict. */
        RULES,
        /** Also each failure's program and steps. */
        COUNTEREXAMPLES
    }

    /** What a page says above the verdicts. */
    public record Heading(String title, String headline, List<String> notes) {}

    record View(Heading heading, List<Body> body) {}

    record Body(
            String verdict,
            List<List<Score.Loss>> losses,
            List<Failure> failures,
            List<Group> groups,
            List<String> searched,
            List<CoverageText.Row> topics,
            List<Section> sections) {}

    record Section(String title, List<String> lines) {}

    record Group(String name, String title, List<Line> rules, long passed, int count, boolean open) {}

    record Line(String id, String status, String statement, String source, String note, boolean linked) {}

    record Failure(
            String id,
            String news,
            String statement,
            String program,
            String summary,
            String unit,
            List<FrameRows.Row> rows,
            boolean hasRows,
            List<TimingDiagram.View> diagram,
            List<String> remarks,
            String fileName,
            String replay) {}

    private ReportPage() {}

    static String of(Report report, Optional<Score> score, Function<Finding, String> replay) {
        return of(
                new Heading(report.name(), score.map(Score::headline).orElse(""), List.of(Words.effort(report))),
                Optional.of(report),
                score,
                Detail.COUNTEREXAMPLES,
                replay);
    }

    /** {@code replay} gives the command that runs a finding's counterexample again. */
    public static String of(
            Heading heading,
            Optional<Report> report,
            Optional<Score> score,
            Detail detail,
            Function<Finding, String> replay) {
        List<Body> body = report
                .filter(given -> detail != Detail.MARK)
                .map(given -> body(given, score, detail == Detail.COUNTEREXAMPLES, replay))
                .stream()
                .toList();
        return Templates.render(ReportPage.class, "report.html", new View(heading, body));
    }

    private static Body body(
            Report report, Optional<Score> score, boolean counterexamples, Function<Finding, String> replay) {
        List<Section> sections = Stream.of(
                        new Section("Exhaustive", Words.exhaustive(report)),
                        new Section("Also broken, outside the rules asked for", Gaps.outside(report)),
                        new Section("Not seen", Gaps.unseen(report)),
                        new Section("Not judged", Gaps.unjudgedLines(report.unjudged())),
                        new Section("Incidents", counterexamples ? report.incidents() : List.of()))
                .filter(section -> !section.lines().isEmpty())
                .toList();
        return new Body(
                Words.verdict(report, score),
                score.map(Score::losses).filter(losses -> !losses.isEmpty()).stream()
                        .map(losses -> counterexamples
                                ? losses
                                : losses.stream().map(ReportPage::atItsVerdict).toList())
                        .toList(),
                counterexamples
                        ? Stream.concat(
                                        MisreportText.all(report).stream().map(ReportPage::failure),
                                        report.relevantFindings().stream()
                                                .map(finding ->
                                                        failure(finding, report.declaration(), replay.apply(finding))))
                                .toList()
                        : List.of(),
                Words.groups(report).stream()
                        .map(group -> group(group, counterexamples))
                        .toList(),
                CoverageText.summary(report),
                CoverageText.rows(report),
                sections);
    }

    /** Where counterexamples are not shown, a loss leads to its first rule's verdict. */
    private static Score.Loss atItsVerdict(Score.Loss loss) {
        return new Score.Loss(
                loss.cause(),
                loss.rules().isEmpty() ? loss.anchor() : "rule-" + loss.rules().get(0),
                loss.rules(),
                loss.points(),
                loss.regained());
    }

    private static Failure failure(MisreportText wrong) {
        return new Failure(
                "trace-" + wrong.name(),
                "a wrong trace, and not a wrong machine",
                "",
                wrong.program(),
                wrong.summary(),
                "step",
                FrameRows.of(wrong.frames(), FrameRows.SHOWN),
                !wrong.frames().isEmpty(),
                List.of(),
                List.of(),
                "",
                "");
    }

    private static Group group(List<RuleResult> results, boolean counterexamples) {
        Rule first = results.get(0).rule();
        List<Line> lines = results.stream()
                .map(result -> new Line(
                        result.rule().id(),
                        Names.of(result.status()),
                        result.rule().statement(),
                        result.rule().source(),
                        result.status() == Status.PASS
                                ? "seen in " + Words.count(result.hits(), "scenario")
                                : result.reason(),
                        counterexamples && result.status() == Status.FAIL))
                .toList();
        return new Group(
                first.group(),
                first.groupTitle(),
                lines,
                results.stream()
                        .filter(result -> result.status() == Status.PASS)
                        .count(),
                results.size(),
                results.stream()
                        .anyMatch(result -> result.status() == Status.FAIL || result.status() == Status.BLOCKED));
    }

    private static Failure failure(Finding finding, Declaration declaration, String replay) {
        Rule rule = finding.rule();
        Explanation explanation = Explanation.of(finding, declaration);
        String unit = Frames.unitOfTime(finding.scenario().port());
        return new Failure(
                rule.id(),
                Words.news(rule),
                rule.statement(),
                Printer.print(finding.file()),
                explanation.summary(),
                unit,
                FrameRows.of(explanation.frames(), FrameRows.SHOWN),
                !explanation.frames().isEmpty(),
                TimingDiagram.of(explanation, unit).stream().toList(),
                explanation.remarks(),
                finding.fileName(),
                replay);
    }
}
