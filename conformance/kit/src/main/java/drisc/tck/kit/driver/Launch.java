package drisc.tck.kit.driver;

import java.nio.file.Path;
import java.util.List;

/** A command, and the folder to run it in. */
public record Launch(List<String> command, Path directory) {}
