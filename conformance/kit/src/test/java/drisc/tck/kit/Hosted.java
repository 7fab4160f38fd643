package drisc.tck.kit;

import drisc.tck.drivers.Driver;
import drisc.tck.drivers.Launch;
import drisc.tck.drivers.Platform;
import drisc.tck.drivers.ProcessDriver;
import drisc.tck.drivers.intake.HostJar;
import drisc.tck.protocol.Host;
import drisc.tck.protocol.Wire;
import drisc.tck.spi.Simulator;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Starts a simulator of the tests' class path in a JVM of its own. */
final class Hosted {
    private Hosted() {}

    static Driver start(Class<? extends Simulator> simulator, Wire wire) {
        List<String> command = new ArrayList<>(Platform.HERE.java());
        command.addAll(List.of(
                "-D" + Host.PROVIDER + "=" + simulator.getPackageName() + "." + simulator.getSimpleName(),
                "-cp",
                System.getProperty("java.class.path"),
                Host.class.getName(),
                HostJar.origin(simulator).toString()));
        return new ProcessDriver(new Launch(command, Path.of(".")).over(wire), "hosted", Duration.ofSeconds(30));
    }
}
