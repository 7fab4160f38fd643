package drisc.tck.drivers.intake;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;

/** The compilers that a class's hand-ins share, each serving one at a time. They run no code of a hand-in's. */
public final class Compilers implements AutoCloseable {
    private final Workshop home;
    private final Deque<Javac> idle = new ConcurrentLinkedDeque<>();

    public Compilers(Workshop home) {
        this.home = home;
    }

    Optional<String> compile(List<JavaSource> sources, List<String> options, Path classes) throws IOException {
        Javac javac = idle.poll();
        if (javac == null) {
            javac = new Javac(home, List.of());
        }
        try {
            return javac.compile(sources, options, classes);
        } finally {
            idle.push(javac);
        }
    }

    @Override
    public void close() {
        idle.forEach(Javac::close);
    }
}
