package drisc.tck.assembler;

import java.util.List;

/** Every mistake in a file, one a line, as {@code file:line:column: cause}. */
public final class AssemblyException extends RuntimeException {
    private static final long serialVersionUID = 1;

    AssemblyException(List<String> mistakes) {
        super(String.join("\n", mistakes), null, false, false);
    }
}
