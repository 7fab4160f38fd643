package drisc.tck.protocol;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.spi.ToolProvider;

/** The main class of the compiler's JVM. For each line of {@code arguments} it runs javac, and answers with its status and output. */
public final class CompilerHost {
    private static final int MOST_OUTPUT = 1 << 20;

    private CompilerHost() {}

    public static void main(String[] unused) throws IOException {
        ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        LineInput in = new LineInput(System.in, Integer.MAX_VALUE);
        for (byte[] line = in.next(); line != null; line = in.next()) {
            StringWriter output = new StringWriter();
            PrintWriter printer = new PrintWriter(output);
            int status = javac.run(
                    printer,
                    printer,
                    Json.parse(line).list("arguments", Json::string).toArray(String[]::new));
            StringBuffer text = output.getBuffer();
            out.write(JsonOut.line(json ->
                    json.put("status", status).put("output", text.substring(0, Math.min(text.length(), MOST_OUTPUT)))));
        }
    }
}
