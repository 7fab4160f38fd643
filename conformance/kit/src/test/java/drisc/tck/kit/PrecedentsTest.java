package drisc.tck.kit;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.drivers.Driver;
import drisc.tck.drivers.Fingerprint;
import drisc.tck.drivers.ForwardingDriver;
import drisc.tck.drivers.InProcessDriver;
import drisc.tck.drivers.Reply;
import drisc.tck.machine.Reference;
import drisc.tck.protocol.Wire;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Port;
import drisc.tck.spi.Simulator;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A report does not depend on the simulators that were checked before. */
public class PrecedentsTest {
    public static final class Wrong implements Simulator {
        @Override
        public Declaration declaration() {
            return Altered.ALL;
        }

        @Override
        public Optional<Port<MachineScenario, MachineTrace>> machine() {
            return Altered.instructions(i -> Altered.swap(i, Opcode.MOD, Opcode.DIV))
                    .machine();
        }
    }

    private final AtomicLong known = new AtomicLong();

    @ParameterizedTest
    @EnumSource(Wire.class)
    void rightRepliesAreJudgedOnceAndWrongOnesEachTime(Wire wire) {
        Settings settings = Settings.of(wire.name().hashCode()).withBudget(3);
        Report right = alone(Reference::new, settings);
        Report wrong = alone(Wrong::new, settings);
        assertThat(wrong.findings()).isNotEmpty();

        assertAlike(hosted(Reference.class, wire, settings), right);
        assertThat(known).hasValue(0);
        assertAlike(hosted(Reference.class, wire, settings), right);
        assertThat(known.getAndSet(0)).isGreaterThan(right.scenarios() * 9 / 10);

        assertAlike(hosted(Wrong.class, wire, settings), wrong);
        assertAlike(hosted(Wrong.class, wire, settings), wrong);
        assertThat(known).hasPositiveValue();
    }

    /** This driver gives no fingerprints, so every trace is judged. */
    private static Report alone(Supplier<Simulator> simulator, Settings settings) {
        return Check.run(new InProcessDriver(simulator), settings, Progress.SILENT);
    }

    private Report hosted(Class<? extends Simulator> simulator, Wire wire, Settings settings) {
        try (Driver driver = new Counting(Hosted.start(simulator, wire), known)) {
            return Check.run(driver, settings, Progress.SILENT);
        }
    }

    private static void assertAlike(Report actual, Report expected) {
        assertThat(actual.rules()).isEqualTo(expected.rules());
        assertThat(actual.scenarios()).isEqualTo(expected.scenarios());
        assertThat(actual.steps()).isEqualTo(expected.steps());
        assertThat(actual.findings().stream().map(Finding::fileText))
                .isEqualTo(expected.findings().stream().map(Finding::fileText).toList());
    }

    private record Counting(Driver inner, AtomicLong known) implements ForwardingDriver {
        @Override
        public Reply receive(Set<Fingerprint> prints) {
            Reply reply = inner.receive(prints);
            known.addAndGet(reply instanceof Reply.Known ? 1 : 0);
            return reply;
        }
    }
}
