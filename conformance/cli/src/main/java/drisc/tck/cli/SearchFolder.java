package drisc.tck.cli;

import drisc.tck.drivers.intake.HostJar;
import drisc.tck.kit.campaign.SavedSearches;
import drisc.tck.kit.campaign.Searches;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** The folder that a launcher names for keeping searches between checks. */
final class SearchFolder {
    private SearchFolder() {}

    static void use() {
        String folder = System.getProperty("drisc.cache", "");
        File jar = HostJar.origin(Searches.class).toFile();
        try {
            if (!folder.isEmpty() && jar.isFile()) {
                Searches.saveIn(new SavedSearches(Path.of(folder), jar.length() + " " + jar.lastModified()));
            }
        } catch (InvalidPathException unusable) {
            // The check is only slower without it.
        }
    }
}
