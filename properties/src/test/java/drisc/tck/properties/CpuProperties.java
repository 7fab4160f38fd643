package drisc.tck.properties;

import static drisc.tck.properties.support.Instructions.op;
import static drisc.tck.properties.support.Instructions.withDi;
import static drisc.tck.spi.Opcode.ADDI;
import static drisc.tck.spi.Opcode.CALL;
import static drisc.tck.spi.Opcode.END;
import static drisc.tck.spi.Opcode.INC;
import static drisc.tck.spi.Opcode.LOADI;
import static drisc.tck.spi.Opcode.MOVE;
import static drisc.tck.spi.Opcode.WAITINT;
import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.properties.support.Bench;
import drisc.tck.properties.support.Checks;
import drisc.tck.properties.support.Message;
import drisc.tck.properties.support.Program;
import drisc.tck.properties.support.Run;
import drisc.tck.properties.support.Seeded;
import drisc.tck.properties.support.Specimen;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineTrace.Status;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CpuProperties extends Seeded {
    @Property
    @Checks(Rule.IC_ADVANCES)
    void icCountsUpFromTheFirstOne(@ForAll Bench bench, @ForAll @IntRange(min = 1, max = 8) int count) {
        Run run = bench.program().nops(count).run(count);
        for (int step = 1; step <= count; step++) {
            assertThat(run.step(step).ic()).isEqualTo(bench.origin() + step);
        }
    }

    @Property
    @Checks(Rule.IC_ADVANCES)
    void onlyAJumpMovesIcByOtherThanOne(@ForAll Bench bench) {
        for (Specimen specimen : Specimen.every(bench)) {
            Program program = specimen.alone();
            assertThat(program.run(1).ic()).as("%s", specimen.opcode()).isEqualTo(specimen.nextIc(program));
        }
    }

    @Property
    @Checks(Rule.END_STOPS)
    void endTakesAStepAndStops(
            @ForAll Bench bench,
            @ForAll @IntRange(min = 0, max = 5) int before,
            @ForAll @IntRange(min = 0, max = 2) int stepsToSpare) {
        Program program = bench.program().nops(before).then(op(END), op(INC, bench.c()));
        Run run = program.run(before + 1 + stepsToSpare);
        assertThat(run.trace().status()).isEqualTo(Status.END);
        assertThat(run.trace().steps()).hasSize(before + 1);
        assertThat(run.ic()).isEqualTo(bench.origin() + before);
        assertThat(run.registers()).isEqualTo(program.firstRegisters());
    }

    @Property
    @Checks(Rule.ONLY_DESTINATION)
    void onlyTheDestinationChanges(@ForAll Bench bench) {
        for (Specimen specimen : Specimen.every(bench)) {
            Program program = specimen.alone();
            Run run = program.run(1);
            assertThat(run.registers())
                    .as("%s", specimen.opcode())
                    .isEqualTo(program.registersWith(
                            specimen.writesRegister() ? Map.of(bench.c(), run.register(bench.c())) : Map.of()));
            assertThat(run.changedWords().keySet())
                    .as("%s", specimen.opcode())
                    .isEqualTo(specimen.stores() ? Set.of(bench.addresses().inMain(specimen.address())) : Set.of());
        }
    }

    @Property
    @Checks(Rule.R0_IS_ZERO)
    void r0IgnoresEveryKindOfWrite(@ForAll Bench bench, @ForAll Message message) {
        int a = bench.a();
        for (Instruction write : List.of(
                op(MOVE, a, 0),
                op(INC, 0),
                op(ADDI, a, 1, 0),
                op(LOADI, a, 0, 0),
                op(CALL, a, 0),
                op(WAITINT, bench.b(), 0, 0, 0))) {
            Run run = bench.program()
                    .set(a, bench.origin() + 1)
                    .set(bench.b(), bench.unit())
                    .then(withDi(write), op(MOVE, 0, bench.c()))
                    .request(1, bench.unit(), message)
                    .run(2);
            assertThat(run.step(1).registers().get(0)).isZero();
            assertThat(run.register(bench.c())).isZero();
        }
    }

    @Property
    @Checks(Rule.RESET_REGISTERS)
    void aRunStartsFromItsScenarioWhateverRanBefore(
            @ForAll Bench bench, @ForAll @IntRange(min = 1, max = 63) int omitted) {
        Run earlier = bench.program().set(omitted, 1).then(op(INC, omitted)).run(1);
        Program program = bench.program().unset(omitted).nops(1);
        assertThat(earlier.register(omitted)).isEqualTo(2);
        assertThat(program.run(1).registers()).isEqualTo(program.registersWith(Map.of(omitted, 0)));
    }

    @Property
    @Checks(Rule.STEP_LIMIT)
    void aRunStopsAtItsLimit(@ForAll Bench bench, @ForAll @IntRange(min = 1, max = 60) int limit) {
        Run run = bench.program().nops(limit).then(op(END)).run(limit);
        assertThat(run.trace().status()).isEqualTo(Status.LIMIT);
        assertThat(run.trace().steps()).hasSize(limit);
        assertThat(run.ic()).isEqualTo(bench.origin() + limit);
    }
}
