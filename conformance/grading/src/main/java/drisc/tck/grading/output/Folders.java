package drisc.tck.grading.output;

import drisc.tck.drivers.Digest;
import java.text.Normalizer;

/** Where a submission's results go. */
public final class Folders {
    public static final String ALL = "submissions";

    private static final int LONGEST = 60;

    private Folders() {}

    /** A path from the folder of results that is safe on any file system and in a link, and differs for each name. */
    public static String of(String submission) {
        return ALL + "/" + name(submission);
    }

    public static String name(String submission) {
        String plain = Normalizer.normalize(submission, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9_]+", "-")
                .replaceAll("^-|-$", "");
        return (plain.isEmpty() ? "" : plain.substring(0, Math.min(plain.length(), LONGEST)) + "-")
                + new Digest().add(submission).hex().substring(0, 8);
    }
}
