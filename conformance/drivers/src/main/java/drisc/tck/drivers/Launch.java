package drisc.tck.drivers;

import drisc.tck.protocol.Wire;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A command, and the folder to run it in.
 *
 * @param mostMemory the resident bytes that it and its descendants may hold together; 0 for no limit
 * @param environment all its variables, if they are not the kit's own
 * @param wire what its lines hold, if it is a simulator
 */
public record Launch(
        List<String> command, Path directory, long mostMemory, Optional<Map<String, String>> environment, Wire wire) {
    public Launch(List<String> command, Path directory, long mostMemory, Optional<Map<String, String>> environment) {
        this(command, directory, mostMemory, environment, Wire.JSON);
    }

    public Launch(List<String> command, Path directory) {
        this(command, directory, 0, Optional.empty());
    }

    public Launch over(Wire other) {
        return new Launch(command, directory, mostMemory, environment, other);
    }
}
