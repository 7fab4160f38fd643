package drisc.tck.grading.output;

import drisc.tck.grading.roster.Digest;
import java.text.Normalizer;

/** Where a submission's results go. */
public final class Folders {
    private static final int LONGEST = 60;

    private Folders() {}

    /** A path from the folder of results that is safe on any file system and in a link, and differs for each name. */
    public static String of(String submission) {
        String plain = Normalizer.normalize(submission, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9_]+", "-")
                .replaceAll("^-|-$", "");
        return "submissions/" + (plain.isEmpty() ? "" : plain.substring(0, Math.min(plain.length(), LONGEST)) + "-")
                + new Digest().add(submission).hex().substring(0, 8);
    }
}
