package drisc.tck.kit;

import drisc.tck.assembler.ScenarioDraft;
import drisc.tck.assembler.names.UnitKind;
import drisc.tck.machine.Reference;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Port;
import drisc.tck.spi.Request;
import drisc.tck.spi.Simulator;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The reference with its machine port, and nothing else, seen through a declaration and a distortion. */
record Altered(Declaration declaration, UnaryOperator<MachineScenario> before, UnaryOperator<MachineTrace> after)
        implements Simulator {
    static final Declaration ALL = new Reference().declaration();

    /** It runs another instruction in the place of each that the change touches. */
    static Altered instructions(UnaryOperator<Instruction> change) {
        return new Altered(
                ALL.withFeatures(Set.of(Feature.INTERRUPTS)),
                s -> ScenarioDraft.edited(s, draft -> draft.code.replaceAll((address, i) -> change.apply(i))),
                trace -> trace);
    }

    static Altered requests(UnaryOperator<Request> change) {
        return new Altered(
                ALL.withFeatures(Set.of(Feature.INTERRUPTS)),
                s -> ScenarioDraft.edited(s, draft -> draft.requests.replaceAll(change)),
                trace -> trace);
    }

    /** It throws while it builds a unit of that kind. */
    static Altered lacking(Declaration declaration, UnitKind... unwritten) {
        return new Altered(
                declaration,
                scenario -> {
                    if (scenario.units().stream().map(UnitKind::of).anyMatch(Set.of(unwritten)::contains)) {
                        throw new UnsupportedOperationException("to do");
                    }
                    return scenario;
                },
                trace -> trace);
    }

    static Instruction swap(Instruction i, Opcode from, Opcode to) {
        return i.op() == from ? new Instruction(to, i.a(), i.b(), i.c(), i.d(), i.k(), i.di(), i.ei()) : i;
    }

    @Override
    public Optional<Port<MachineScenario, MachineTrace>> machine() {
        return Optional.of(
                scenario -> after.apply(new Reference().machine().orElseThrow().run(before.apply(scenario))));
    }
}
