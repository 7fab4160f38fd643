import drisc.tck.spi.Declaration;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Port;
import drisc.tck.spi.Simulator;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** What this simulator offers. The kit holds it to this, and to nothing more. */
public final class MySimulator implements Simulator {
    // TODO: add each instruction here once Machine runs it.
    private static final EnumSet<Opcode> IMPLEMENTED = EnumSet.of(Opcode.ADD, Opcode.ADDI, Opcode.NOP, Opcode.END);

    @Override
    public Declaration declaration() {
        // TODO: name each feature as you add it, as in Declaration.of("my-simulator", Feature.INTERRUPTS).
        return Declaration.of("my-simulator")
                .withMissingOpcodes(EnumSet.complementOf(IMPLEMENTED))
                // TODO: add ACCESSES and MEMORY with LOAD and STORE, and ACKS with interrupts.
                .withObservations(Set.of(Observation.STEPS));
    }

    @Override
    public Optional<Port<MachineScenario, MachineTrace>> machine() {
        return Optional.of(scenario -> new Machine(scenario).run());
    }

    // TODO: override address(), firmware(), unint() and arbiter() to offer those ports.
}
