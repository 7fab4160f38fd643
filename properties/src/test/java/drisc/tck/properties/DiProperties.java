package drisc.tck.properties;

import static drisc.tck.properties.support.Instructions.op;
import static drisc.tck.properties.support.Instructions.withDi;
import static drisc.tck.properties.support.Instructions.withEi;
import static drisc.tck.spi.Opcode.DI;
import static drisc.tck.spi.Opcode.EI;
import static drisc.tck.spi.Opcode.NOP;
import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.properties.support.Bench;
import drisc.tck.properties.support.Checks;
import drisc.tck.properties.support.Message;
import drisc.tck.properties.support.Program;
import drisc.tck.properties.support.Run;
import drisc.tck.properties.support.Run.Ack;
import drisc.tck.properties.support.Seeded;
import drisc.tck.properties.support.Specimen;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Instruction;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class DiProperties extends Seeded {
    @Property
    @Checks(Rule.DI_DISABLES)
    void diHoldsFromItsOwnTest(@ForAll Bench bench, @ForAll @IntRange(min = 0, max = 10) int later) {
        Run run = bench.program().then(op(DI)).requestFromEveryUnit(1).run(1 + later);
        assertThat(run.acks()).isEmpty();
        assertThat(run.ic()).isEqualTo(bench.origin() + 1);
    }

    @Property
    @Checks(Rule.DI_FLAG_DISABLES)
    void theFlagHoldsFromAnyInstructionsOwnTest(@ForAll Bench bench) {
        for (Specimen specimen : Specimen.every(bench)) {
            Run run = specimen.addTo(bench.program(), true, false)
                    .request(1, bench.unit())
                    .run(3);
            assertThat(run.acks()).as("%s", specimen.opcode()).isEmpty();
        }
    }

    @Property
    @Checks(Rule.HELD_WHILE_DISABLED)
    void aRequestWaitsForEi(
            @ForAll Bench bench, @ForAll Message message, @ForAll @IntRange(min = 0, max = 40) int disabled) {
        Run run = bench.program()
                .then(op(DI))
                .nops(disabled)
                .then(withEi(op(NOP)))
                .request(1 + disabled / 2, bench.unit(), message)
                .run(disabled + 5);
        assertThat(run.acks()).containsExactly(new Ack(disabled + 3, bench.unit()));
        assertThat(run.saved().message()).isEqualTo(message);
    }

    @Property
    @Checks(Rule.DI_DOES_NOT_NEST)
    void oneEiUndoesAnyNumberOfDis(@ForAll Bench bench, @ForAll @Size(min = 2, max = 6) List<Boolean> asFlags) {
        Program program = bench.program();
        asFlags.forEach(asFlag -> program.then(asFlag ? withDi(op(NOP)) : op(DI)));
        Run run = program.then(op(EI)).request(1, bench.unit()).run(asFlags.size() + 3);
        assertThat(run.acks()).containsExactly(new Ack(asFlags.size() + 1 + bench.eiDelay(), bench.unit()));
    }

    @Property
    @Checks(Rule.BOTH_FLAGS)
    void diWithEiSkipsOneTest(@ForAll Bench bench, @ForAll boolean enabled) {
        for (Instruction both :
                List.of(withDi(withEi(op(NOP))), withEi(op(DI)), withDi(op(EI)), withDi(withEi(op(EI))))) {
            Run run = bench.program()
                    .then(op(enabled ? NOP : DI), both)
                    .request(2, bench.unit())
                    .run(4);
            assertThat(run.acks()).as("%s", both).containsExactly(new Ack(3, bench.unit()));
        }
    }
}
