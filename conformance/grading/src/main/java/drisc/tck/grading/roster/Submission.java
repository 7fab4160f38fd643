package drisc.tck.grading.roster;

import java.util.List;
import java.util.Optional;

/**
 * One student's files, not yet read.
 *
 * @param participant the number that Moodle gives the student
 */
public record Submission(String name, Optional<String> participant, List<Entry> entries) {}
