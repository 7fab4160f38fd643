package drisc.tck.reports;

import static java.util.stream.Collectors.joining;

import drisc.tck.assembler.Printer;
import drisc.tck.assembler.names.Names;
import drisc.tck.kit.Checked;
import drisc.tck.kit.Finding;
import drisc.tck.kit.QuickLook;
import drisc.tck.kit.Report;
import drisc.tck.kit.RuleResult;
import drisc.tck.kit.Status;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Declaration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A report for a terminal, or for a test's failure message. */
public final class TextReport {
    private static final int MOST_LISTED = 40;
    private static final int WIDEST_COLUMN = 44;

    private final Style style;

    public TextReport(Style style) {
        this.style = style;
    }

    /** {@code replay} gives the command that runs a finding's counterexample again. */
    public String whole(Report report, Optional<Score> score, Function<Finding, String> replay) {
        StringBuilder out = new StringBuilder(style.bold(report.name()) + ": " + Words.effort(report) + "\n\n");
        out.append(table(report));
        CoverageText.summary(report)
                .forEach(line -> out.append('\n').append(line).append('\n'));
        out.append(section("Exhaustive", Words.exhaustive(report)));
        out.append(section("Not seen", Gaps.unseen(report)));
        out.append(section("Not judged", Gaps.unjudgedLines(report.unjudged())));
        out.append(section("Incidents", report.incidents()));
        MisreportText.all(report).forEach(misreport -> out.append('\n').append(misreport(misreport)));
        report.relevantFindings().forEach(finding -> out.append(withItsReplay(finding, report, replay)));
        out.append(section(
                "Blocked",
                byReason(report.rules().stream()
                        .filter(result -> result.status() == Status.BLOCKED)
                        .map(result -> Map.entry(result.rule(), result.reason())))));
        out.append(section("Also broken, outside the rules asked for", Gaps.outside(report)));
        score.ifPresent(given -> out.append(section("Points lost", given.lines())));
        Status overall = report.conforms() ? Status.PASS : Status.FAIL;
        return out + "\n" + style.of(overall, Words.verdict(report, score)) + "\n"
                + score.map(given -> style.bold("Mark: " + given.headline()) + "\n")
                        .orElse("");
    }

    public String quickLook(QuickLook look, Function<Finding, String> replay) {
        StringBuilder out =
                new StringBuilder(style.bold(look.name()) + ": " + Words.count(look.scenarios(), "scenario") + "\n");
        out.append(section("Cannot be checked", byReason(look.lacks().entrySet().stream())));
        out.append(section("Not judged", Gaps.unjudgedLines(look.unjudged())));
        MisreportText.all(look).forEach(wrong -> out.append('\n').append(misreport(wrong)));
        look.finding().ifPresent(finding -> out.append(withItsReplay(finding, look, replay)));
        String news = look.failed()
                ? style.of(Status.FAIL, "Stopped at the first failure.")
                : look.scenarios() == 0 ? "Nothing was checked." : "No failure found.";
        return out + "\n" + news + " This is no verdict: run check without --quick for one.\n";
    }

    private String withItsReplay(Finding finding, Checked simulator, Function<Finding, String> replay) {
        return "\n" + finding(finding, simulator.declaration()) + "  Replay: " + replay.apply(finding) + "\n";
    }

    public String misreport(MisreportText misreport) {
        return style.of(Status.FAIL, "WRONG TRACE " + misreport.name()) + "\n\n"
                + misreport.program().indent(4) + "\n" + frames(misreport.frames(), "step", FrameRows.SHOWN)
                + style.bold(misreport.summary()).indent(2);
    }

    public String finding(Finding finding, Declaration declaration) {
        Rule rule = finding.rule();
        Explanation explanation = Explanation.of(finding, declaration);
        List<String> listing = Printer.print(finding.file().earlier(), finding.scenario())
                .lines()
                .toList();
        String program = listing.stream()
                        .limit(MOST_LISTED)
                        .map(line -> line.length() > 200 ? line.substring(0, 200) + " ..." : line)
                        .collect(joining("\n"))
                + (listing.size() > MOST_LISTED
                        ? "\n... and " + Words.count(listing.size() - MOST_LISTED, "more line")
                        : "");
        return style.of(Status.FAIL, "FAIL " + rule.id()) + " " + Words.news(rule) + "\n"
                + rule.statement().indent(2) + "\n"
                + program.indent(4) + "\n"
                + frames(
                        explanation.frames(),
                        Frames.unitOfTime(finding.scenario().port()),
                        FrameRows.SHOWN)
                + style.bold(explanation.summary()).indent(2)
                + String.join("\n", explanation.remarks()).indent(2);
    }

    /** The last steps, expected beside observed, with an arrow at one that differs. */
    public String frames(List<Frame> frames, String unitOfTime, int most) {
        if (frames.isEmpty()) {
            return "";
        }
        List<List<String>> lines = new ArrayList<>(List.of(List.of("  " + unitOfTime, "", "expected", "observed")));
        for (FrameRows.Row row : FrameRows.of(frames, most)) {
            String observed =
                    row.differs() ? text(row.observed()) : row.observed().isEmpty() ? "(not shown)" : "the same";
            lines.add(List.of(
                    (row.differs() ? "> " : "  ") + row.number(), row.stimulus(), text(row.expected()), observed));
        }
        int[] widths = IntStream.range(0, 3)
                .map(column -> Math.min(
                        WIDEST_COLUMN,
                        lines.stream()
                                .mapToInt(line -> line.get(column).length())
                                .max()
                                .orElse(0)))
                .toArray();
        StringBuilder out = new StringBuilder();
        for (List<String> line : lines) {
            String text = IntStream.range(0, 3)
                            .mapToObj(column -> padded(line.get(column), widths[column]) + "  ")
                            .collect(joining())
                    + line.get(3);
            out.append("  ")
                    .append(text.startsWith(">") ? style.of(Status.FAIL, text) : text)
                    .append('\n');
        }
        return out + "\n";
    }

    private static String text(List<FrameRows.Cell> cells) {
        return cells.stream().map(cell -> cell.name() + "=" + cell.value()).collect(joining(" "));
    }

    private String table(Report report) {
        StringBuilder out = new StringBuilder(padded("", 43));
        Stream.of(Status.values()).forEach(status -> out.append("  ").append(Names.of(status)));
        List<String> unchecked = new ArrayList<>();
        for (List<RuleResult> group : Words.groups(report)) {
            Rule first = group.get(0).rule();
            if (group.stream().allMatch(result -> result.status() == Status.NOT_CHECKED)) {
                unchecked.add(first.group());
                continue;
            }
            out.append("\n  ").append(padded(first.group(), 7)).append(padded(first.groupTitle(), 34));
            for (Status status : Status.values()) {
                long count = group.stream()
                        .filter(result -> result.status() == status)
                        .count();
                String cell = count == 0 ? "." : Long.toString(count);
                out.append(" ".repeat(Names.of(status).length() + 2 - cell.length()))
                        .append(count == 0 ? cell : style.of(status, cell));
            }
        }
        return out + (unchecked.isEmpty() ? "" : "\n  not-checked at all: " + String.join(" ", unchecked)) + "\n";
    }

    private static List<String> byReason(Stream<Map.Entry<Rule, String>> reasons) {
        Map<String, String> byReason = reasons.collect(Collectors.groupingBy(
                Map.Entry::getValue,
                LinkedHashMap::new,
                Collectors.mapping(reason -> reason.getKey().id(), joining(" "))));
        return byReason.entrySet().stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue())
                .toList();
    }

    private String section(String title, List<String> lines) {
        return lines.isEmpty()
                ? ""
                : "\n" + style.bold(title) + "\n" + String.join("\n", lines).indent(2);
    }

    private static String padded(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }
}
