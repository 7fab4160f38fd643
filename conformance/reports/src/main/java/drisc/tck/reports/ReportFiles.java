package drisc.tck.reports;

import drisc.tck.kit.Finding;
import drisc.tck.kit.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/** The files that a check leaves in its folder. */
public final class ReportFiles {
    static final String COUNTEREXAMPLES = "counterexamples";

    private ReportFiles() {}

    public static void writeAll(
            Report report,
            Optional<Score> score,
            Optional<KnownFailures> known,
            Path folder,
            Function<Finding, String> replay)
            throws IOException {
        writeRecord(report, score, folder);
        AtomicFiles.write(folder.resolve("junit.xml"), JunitXml.of(report, known));
        AtomicFiles.write(folder.resolve("report.html"), ReportPage.of(report, score, replay));
    }

    /** report.json and the counterexamples. */
    public static void writeRecord(Report report, Optional<Score> score, Path folder) throws IOException {
        Files.createDirectories(folder.resolve(COUNTEREXAMPLES));
        for (Finding finding : report.relevantFindings()) {
            AtomicFiles.write(counterexample(folder, finding), finding.fileText());
        }
        AtomicFiles.write(folder.resolve("report.json"), JsonReport.of(report, score));
    }

    public static Path counterexample(Path folder, Finding finding) {
        return folder.resolve(COUNTEREXAMPLES).resolve(finding.fileName());
    }
}
