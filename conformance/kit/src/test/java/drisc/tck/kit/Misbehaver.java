package drisc.tck.kit;

import static java.nio.charset.StandardCharsets.UTF_8;

import drisc.tck.machine.Reference;
import drisc.tck.protocol.Json;
import drisc.tck.protocol.JsonOut;
import drisc.tck.protocol.LineInput;
import drisc.tck.protocol.Ports;
import drisc.tck.protocol.ScenarioReader;
import drisc.tck.protocol.TraceWriter;
import drisc.tck.spi.Scenario;
import java.io.IOException;
import java.util.stream.Stream;

/** A correct unint port over the protocol, which misbehaves in the way its argument names when it gets scenario 5. */
public final class Misbehaver {
    private Misbehaver() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        System.out.print("{\"protocol\":1,\"ports\":[\"unint\"]}\r\n");
        System.out.flush();
        LineInput in = new LineInput(System.in, Integer.MAX_VALUE);
        for (byte[] line = in.next(); line != null; line = in.next()) {
            Json json = Json.parse(line);
            Scenario scenario = ScenarioReader.read(json);
            String answer = new String(
                    JsonOut.line(out ->
                            TraceWriter.write(out, json.word("id"), scenario, Ports.run(new Reference(), scenario))),
                    UTF_8);
            System.out.print((json.word("id") == 5 ? spoil(arguments[0], answer) : answer).replace("\n", "\r\n"));
            System.out.flush();
        }
    }

    private static String spoil(String how, String answer) throws InterruptedException {
        System.err.println("my last words");
        switch (how) {
            case "crash" -> throw new IllegalStateException("boom");
            case "exit" -> System.exit(0);
            case "hang" -> Thread.sleep(Long.MAX_VALUE);
            case "endless-line" -> Stream.generate(() -> "{".repeat(4096)).forEach(System.out::print);
            case "endless-lines" -> Stream.generate(() -> "debug".repeat(800)).forEach(System.out::println);
            case "endless-errors" ->
                Stream.generate(() -> "my last words\n".repeat(4096)).forEach(System.err::print);
            case "half-line" -> {
                System.out.print(answer.substring(0, 20));
                System.out.flush();
                System.exit(0);
            }
            default -> {}
        }
        return switch (how) {
            case "nothing" -> answer;
            case "malformed" -> "{oops}\n";
            case "wrong-shape" -> "{\"id\":5,\"clocks\":7}\n";
            case "wrong-id" -> answer.replace("\"id\":5", "\"id\":6");
            default -> "debug: here\n" + answer;
        };
    }
}
