package drisc.tck.properties.support;

import static drisc.tck.spi.AccessKind.EXECUTE;
import static drisc.tck.spi.AccessKind.READ;
import static drisc.tck.spi.AccessKind.WRITE;

import drisc.tck.spi.AccessKind;
import drisc.tck.spi.Cause;
import java.util.List;
import java.util.stream.IntStream;

/** The rights of a page. */
public record Rights(boolean read, boolean write, boolean execute) {
    public static final Rights ALL = new Rights(true, true, true);

    public static List<Rights> every() {
        return IntStream.range(0, 8)
                .mapToObj(bits -> new Rights((bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0))
                .toList();
    }

    public static Rights only(AccessKind kind) {
        return new Rights(kind == READ, kind == WRITE, kind == EXECUTE);
    }

    public static Rights allBut(AccessKind kind) {
        return new Rights(kind != READ, kind != WRITE, kind != EXECUTE);
    }

    public static Cause faultWithout(AccessKind kind) {
        return switch (kind) {
            case READ -> Cause.NO_READ_RIGHT;
            case WRITE -> Cause.NO_WRITE_RIGHT;
            case EXECUTE -> Cause.NO_EXECUTE_RIGHT;
        };
    }

    public boolean allow(AccessKind kind) {
        return switch (kind) {
            case READ -> read;
            case WRITE -> write;
            case EXECUTE -> execute;
        };
    }
}
