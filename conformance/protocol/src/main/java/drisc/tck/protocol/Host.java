package drisc.tck.protocol;

import drisc.tck.spi.Form;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.Simulator;
import drisc.tck.spi.Trace;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;

/** The main class of a Java simulator's JVM. Its arguments are the simulator's class path. */
public final class Host {
    /** The system property that names a package which the simulator may not load, even from its own jars. */
    public static final String HIDDEN_PACKAGE = "drisc.hidden";

    /** The system property that names the class to use, should there be several: its package, a dot and its simple name. */
    public static final String PROVIDER = "drisc.provider";

    private Host() {}

    public static void main(String[] classPath) throws IOException {
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        LineInput in = new LineInput(new FileInputStream(FileDescriptor.in), Integer.MAX_VALUE);
        // The simulator's own prints and reads must not touch the protocol.
        System.setOut(System.err);
        System.setIn(InputStream.nullInputStream());
        try {
            Simulator simulator =
                    Providers.load(Stream.of(classPath).map(Path::of).toList());
            Greeting greeting = Greeting.of(simulator);
            Set<Form> forms = greeting.declaration().forms().contains(Form.TEXT)
                    ? Set.of(Form.DECODED, Form.TEXT)
                    : Set.of(Form.DECODED);
            out.write(JsonOut.line(new Greeting(greeting.declaration().withForms(forms), greeting.ports())::write));
            for (byte[] line = in.next(); line != null; line = in.next()) {
                out.write(answer(simulator, Json.parse(line)));
            }
        } catch (ProtocolException refused) {
            out.write(JsonOut.line(json -> json.put("error", String.valueOf(refused.getMessage()))));
        } catch (OutOfMemoryError exhausted) {
            System.err.println("the simulator ran out of memory: " + exhausted.getMessage());
            Runtime.getRuntime().halt(3);
        } catch (ReflectiveOperationException | RuntimeException | Error thrown) {
            out.write(JsonOut.line(json -> json.put("error", "it " + Ports.describe(thrown))));
        }
        // Threads that the simulator left behind must not keep its JVM alive.
        Runtime.getRuntime().halt(0);
    }

    private static byte[] answer(Simulator simulator, Json line) {
        int id = line.word("id");
        Wire wire = Wire.of(line);
        Scenario scenario = wire.scenario(line);
        try {
            Trace trace = Ports.run(simulator, scenario);
            return JsonOut.line(json -> wire.write(json, id, scenario, trace));
        } catch (OutOfMemoryError exhausted) {
            throw exhausted;
        } catch (Throwable thrown) {
            return JsonOut.line(json -> json.put("id", id).put("error", Ports.describe(thrown)));
        }
    }
}
