package drisc.tck.grading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.grading.marks.Mark;
import drisc.tck.grading.output.Folders;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GradingTest {
    @TempDir
    Path work;

    @Test
    void takesAMoodleZipAsItComes() throws IOException {
        byte[] correct = Classroom.CORRECT.getBytes(UTF_8);
        Path download = Files.write(
                work.resolve("download.zip"),
                Classroom.zip(Map.of(
                        "Studente \u00C8 Uno_11_assignsubmission_file/a b/deep/Sim (1).java",
                        ("package it.corso;\n" + Classroom.CORRECT).getBytes(Charset.forName("windows-1252")),
                        "Student Two_12_assignsubmission_file_work.zip",
                        Classroom.zip(Map.of(
                                "inner.zip",
                                Classroom.zip(Map.of(
                                        "Sim.java",
                                        ("\uFEFF" + Classroom.IGNORES_ENABLE).getBytes(UTF_8),
                                        "__MACOSX/._Sim.java",
                                        new byte[] {0})))),
                        "=1+1_13_assignsubmission_file_/Sim.java",
                        "class Sim {".getBytes(UTF_8),
                        "Student Four_14_assignsubmission_file/notes.pdf",
                        correct,
                        "Student Five_15_assignsubmission_file/../../escaped.java",
                        correct,
                        "Student Six_16_assignsubmission_file/big.zip",
                        Classroom.zip(Map.of("zeros", new byte[2 << 20])),
                        "__MACOSX/x/._y",
                        correct,
                        "readme.txt",
                        correct)));
        Classroom room = new Classroom(work);
        assertThat(room.summary(download, false))
                .isEqualTo(Map.of(
                        "Studente \u00C8 Uno_11",
                        "pass 30",
                        "Student Two_12",
                        "partial 25",
                        "=1+1_13",
                        "compile-error 0",
                        "Student Four_14",
                        "empty 0",
                        "Student Five_15",
                        "refused 0",
                        "Student Six_16",
                        "refused 0"));
        assertThat(room.out.resolve("grades.csv"))
                .content(UTF_8)
                .startsWith("submission,score,max_score,status,")
                .contains("'=1+1_13");
        assertThat(room.notices).containsExactly("'readme.txt' belongs to no submission, and was skipped");
    }

    @Test
    void aSecondRunKeepsTheSeedAndRegradesOnlyWhatChanged() throws IOException {
        Classroom room = new Classroom(work)
                .add("a/Sim.java", Classroom.IGNORES_ENABLE)
                .add("b/Sim.java", Classroom.IGNORES_ENABLE)
                .add("c/Sim.java", "");
        Map<String, Mark> first = room.grade(room.submissions, Classroom.RUBRIC, false);
        room.add("b/Sim.java", Classroom.CORRECT);
        // As a kill half-way would leave it.
        Files.delete(room.out.resolve(Folders.of("c")).resolve("result.json"));
        Map<String, Mark> second = room.grade(room.submissions, Classroom.RUBRIC, false);
        assertThat(room.regraded).containsExactlyInAnyOrder("b", "c");
        assertThat(second.get("a")).isEqualTo(first.get("a"));
        assertThat(second.get("b").scoreText()).isEqualTo("30");
        assertThat(room.out.resolve(Folders.of("b")).resolve("counterexamples")).isEmptyDirectory();
    }

    @Test
    void studentsSeeOnlyWhatTheRubricShows() throws IOException {
        Classroom room = new Classroom(work).add("a/Sim.java", Classroom.IGNORES_ENABLE);
        room.grade(room.submissions, "feedback = \"rules\"\n" + Classroom.RUBRIC, false);
        Path folder = room.out.resolve(Folders.of("a"));
        assertThat(folder.resolve("feedback.html"))
                .content(UTF_8)
                .contains("25 of 30", "UNINT-3 fail")
                .doesNotContain("port unint", "seed 7");
        assertThat(folder.resolve("report.html")).content(UTF_8).contains("port unint", "seed 7");
    }

    @Test
    void aProgramThatTheGraderLacksGivesNoMark() throws IOException {
        Classroom room = new Classroom(work).add("a/run", "#!/usr/bin/env no-such-interpreter\n");
        assertThat(room.summary(room.submissions, false)).isEqualTo(Map.of("a", "grader-error "));
    }
}
