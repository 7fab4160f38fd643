package drisc.tck.drivers;

import drisc.tck.protocol.Json;
import java.time.Duration;

/** One of the kit's own programs, which answers each JSON line with another. */
public final class Helper implements AutoCloseable {
    /** The program has stopped, or has been stopped. */
    public static final class Silent extends Exception {
        private static final long serialVersionUID = 1;

        public final boolean hung;

        private Silent(boolean hung, String cause) {
            super(cause, null, false, false);
            this.hung = hung;
        }
    }

    private final Connection connection;

    public Helper(Launch launch) {
        // It starts no other process, so the system's own limit on memory is enough.
        connection = new Connection(new Launch(launch.command(), launch.directory(), 0, launch.environment()));
    }

    public Json ask(byte[] line, Duration limit) throws Silent {
        connection.write(line);
        try {
            return Json.parse(connection.nextLine(limit).bytes());
        } catch (Connection.Broken broken) {
            throw new Silent(
                    broken.severity == Outcome.Severity.HUNG,
                    ("it " + broken.getMessage() + "\n" + connection.kill()).strip());
        }
    }

    @Override
    public void close() {
        connection.kill();
    }
}
