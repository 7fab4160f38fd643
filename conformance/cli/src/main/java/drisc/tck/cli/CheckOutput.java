package drisc.tck.cli;

import drisc.tck.kit.Checked;
import drisc.tck.kit.Finding;
import drisc.tck.kit.QuickLook;
import drisc.tck.kit.Report;
import drisc.tck.reports.AtomicFiles;
import drisc.tck.reports.KnownFailures;
import drisc.tck.reports.ReportFiles;
import drisc.tck.reports.Score;
import drisc.tck.reports.TextReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Prints what a check found, writes its files, and gives the exit status.
 *
 * @param out the folder that was asked for, if any
 * @param simulator the arguments that name the same simulator again
 */
record CheckOutput(Terminal terminal, Optional<Path> out, List<String> simulator) {
    private static final Path USUAL_OUT = Path.of("drisc-tck-out");

    int publish(Report report, Optional<Score> score, Optional<KnownFailures> known) throws IOException {
        terminal.out().print(new TextReport(terminal.style()).whole(report, score, replay(report)));
        Optional<List<String>> changes = known.map(list -> list.changes(report));
        if (out.isPresent()
                || score.isPresent()
                || !report.relevantFindings().isEmpty()
                || !report.misreports().isEmpty()) {
            ReportFiles.writeAll(report, score, known, folder(), replay(report));
            terminal.out().println("Report: " + folder().resolve("report.html"));
        }
        if (report.checkedNothing()) {
            return Exit.COULD_NOT;
        }
        changes.ifPresent(lines -> terminal.out()
                .println("\n"
                        + (lines.isEmpty()
                                ? "No new failure, and no entry is out of date."
                                : String.join("\n", lines))));
        return changes.map(List::isEmpty).orElse(report.conforms()) ? Exit.OK : Exit.DOES_NOT_CONFORM;
    }

    int publish(QuickLook look) throws IOException {
        terminal.out().print(new TextReport(terminal.style()).quickLook(look, replay(look)));
        if (look.finding().isPresent()) {
            Finding finding = look.finding().get();
            AtomicFiles.write(ReportFiles.counterexample(folder(), finding), finding.fileText());
        }
        return look.failed() ? Exit.DOES_NOT_CONFORM : look.scenarios() == 0 ? Exit.COULD_NOT : Exit.OK;
    }

    private Path folder() {
        return out.orElse(USUAL_OUT);
    }

    private Function<Finding, String> replay(Checked checked) {
        return finding -> Messages.command(Stream.of(
                        List.of(
                                "replay",
                                ReportFiles.counterexample(folder(), finding).toString()),
                        simulator,
                        checked.choiceArguments())
                .flatMap(List::stream)
                .toList());
    }
}
