package drisc.tck.grading.output;

import static java.util.stream.Collectors.joining;

import drisc.tck.assembler.names.Names;
import drisc.tck.grading.marks.Assessment;
import drisc.tck.grading.marks.Mark;
import drisc.tck.grading.rubric.Rubric;
import drisc.tck.kit.Finding;
import drisc.tck.kit.Report;
import drisc.tck.reports.ReportPage;
import drisc.tck.reports.Score;
import drisc.tck.reports.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The two pages about one submission. */
public final class StudentPages {
    private StudentPages() {}

    /** Everything, with the seed. */
    public static String forTeacher(Mark mark, Assessment assessment, Rubric rubric) {
        List<String> notes = new ArrayList<>(assessment.notes());
        assessment.report().map(Words::effort).ifPresent(notes::add);
        return page(mark, assessment, rubric, notes, ReportPage.Detail.COUNTEREXAMPLES);
    }

    /** As much as the rubric shows, and never the seed. */
    public static String forStudent(Mark mark, Assessment assessment, Rubric rubric) {
        return page(mark, assessment, rubric, notes(assessment, rubric), rubric.feedback());
    }

    /** Why a submission did not run may quote its output, and with it a scenario. */
    static List<String> notes(Assessment assessment, Rubric rubric) {
        boolean mayQuote = rubric.feedback() == ReportPage.Detail.COUNTEREXAMPLES
                || !assessment.notes().toString().contains("no scenario got a trace");
        return mayQuote ? assessment.notes() : List.of();
    }

    static String headline(Mark mark, Rubric rubric) {
        return (mark.score().isEmpty() ? "No mark yet" : mark.scoreText() + " of " + Score.text(rubric.scale()))
                + (mark.isTheTeachers() ? ", given by the teacher" : " (" + Names.of(mark.standing()) + ")");
    }

    /** The command to run in the simulator's folder, with the choices that the rubric imposed. */
    static String replay(Finding finding, Report report) {
        return "drisc-tck replay " + finding.fileName() + " ."
                + report.choiceArguments().stream()
                        .map(argument -> " " + argument)
                        .collect(joining());
    }

    private static String page(
            Mark mark, Assessment assessment, Rubric rubric, List<String> notes, ReportPage.Detail detail) {
        List<String> all = new ArrayList<>();
        if (!mark.comment().isEmpty()) {
            all.add("The teacher writes: " + mark.comment());
        }
        if (mark.isTheTeachers()) {
            all.add("The kit gave " + mark.kitScore().map(Score::text).orElse("no mark") + " ("
                    + Names.of(mark.standing()) + "), for the reasons below.");
        }
        all.addAll(notes);
        // The verdict's wording goes by the mark that counts, and the losses by the kit's.
        Optional<Score> score = assessment
                .score()
                .map(given -> new Score(mark.score().orElse(given.points()), given.scale(), given.losses()));
        return ReportPage.of(
                new ReportPage.Heading(mark.submission(), headline(mark, rubric), all),
                assessment.report(),
                score,
                detail,
                finding -> replay(finding, assessment.report().orElseThrow()));
    }
}
