package drisc.tck.properties;

import static drisc.tck.properties.support.Instructions.op;
import static drisc.tck.properties.support.Program.DATA;
import static drisc.tck.properties.support.Program.ROUTINE;
import static drisc.tck.spi.Opcode.ADD;
import static drisc.tck.spi.Opcode.DI;
import static drisc.tck.spi.Opcode.END;
import static drisc.tck.spi.Opcode.INC;
import static drisc.tck.spi.Opcode.LOADI;
import static drisc.tck.spi.Opcode.NOP;
import static drisc.tck.spi.Opcode.START_PROCESS;
import static drisc.tck.spi.Opcode.STOREI;
import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.machine.DiskUnit;
import drisc.tck.machine.Listener;
import drisc.tck.machine.Machine;
import drisc.tck.machine.Reference;
import drisc.tck.machine.Schedule;
import drisc.tck.properties.support.Bench;
import drisc.tck.properties.support.Program;
import drisc.tck.properties.support.Run;
import drisc.tck.properties.support.Seeded;
import drisc.tck.properties.support.Transfer;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Unit;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** The state that no trace shows, which the oracle and the commands read from the machine itself. */
class InspectionProperties extends Seeded {
    @Property
    void runStopsAtEndOrAtALimitCountedFromReset(
            @ForAll Bench bench,
            @ForAll @IntRange(min = 0, max = 8) int nops,
            @ForAll @IntRange(min = 0, max = 10) int first,
            @ForAll @IntRange(min = 0, max = 10) int second) {
        Machine machine = machine(bench.program().nops(nops).then(op(END)));
        machine.run(first);
        machine.run(second);
        int limit = Math.max(first, second);
        assertThat(machine.steps()).isEqualTo(Math.min(limit, nops + 1));
        assertThat(machine.ended()).isEqualTo(limit > nops);
    }

    @Property
    void itShowsTheTableTheEnableBitAndTheMask(
            @ForAll Bench bench, @ForAll int table, @ForAll int mask, @ForAll boolean di) {
        Machine machine = machine(bench.program()
                .maskint(mask)
                .set(bench.a(), table)
                .then(op(START_PROCESS, bench.a(), 0).withFlags(di, false)));
        machine.run(2);
        assertThat(machine.table()).isEqualTo(table);
        assertThat(machine.enabled()).isEqualTo(!di);
        assertThat(bench.units().stream().filter(unit -> (machine.unmasked() & (1 << unit)) != 0))
                .containsExactlyInAnyOrderElementsOf(bench.unmasked(mask));
    }

    @Property
    void theProgramSeesAnOverwrittenRegister(@ForAll Bench bench, @ForAll int value) {
        Machine machine = machine(bench.program().then(op(ADD, bench.a(), 0, bench.c())));
        machine.setRegister(bench.a(), value);
        machine.setRegister(0, value);
        machine.step();
        assertThat(machine.register(bench.c())).isEqualTo(value);
    }

    @Property
    void codeKeptApartIsNeitherReadNorOverwritten(@ForAll Bench bench, @ForAll boolean apart) {
        Instruction last = op(INC, bench.c());
        int address = bench.origin() + 2;
        Program program = bench.program()
                .then(op(LOADI, 0, address, bench.d()), op(STOREI, 0, address, bench.a()), last)
                .set(bench.a(), op(NOP).word());
        Machine machine = new Machine(program.scenario(3), Schedule.STEADY, Listener.DEAF, apart);
        machine.run(3);
        assertThat(machine.register(bench.d())).isEqualTo(apart ? 0 : last.word());
        assertThat(machine.register(bench.c())).isEqualTo(program.register(bench.c()) + (apart ? 1 : 0));
    }

    @Property
    void theLinesAreTheRaisedRequests(@ForAll Bench bench, @ForAll @IntRange(min = 1, max = 4) int steps) {
        Machine machine =
                machine(bench.program().then(op(DI)).request(2, bench.unit()).request(3, bench.otherUnit()));
        machine.run(steps);
        assertThat(machine.bus().lines())
                .isEqualTo((steps >= 2 ? 1 << bench.unit() : 0) + (steps >= 3 ? 1 << bench.otherUnit() : 0));
    }

    @Property
    void aDiskIsBusyFromItsCommandToItsAcknowledgement(@ForAll Transfer transfer) {
        Machine machine = machine(transfer.prepared().then(transfer.start()));
        DiskUnit disk = machine.bus().disks().get(0);
        assertThat(disk.id()).isEqualTo(transfer.bench().unit());
        assertThat(disk.busy()).isFalse();
        for (int step = 1; step <= transfer.block() + 2; step++) {
            machine.step();
            assertThat(disk.busy()).isEqualTo(machine.ic() != ROUTINE);
            assertThat(disk.wordsLeft()).isEqualTo(Math.max(0, transfer.block() + 1 - step));
        }
    }

    @Property
    void onlyCommandUnitsAndDisksHaveDevices(
            @ForAll Transfer transfer, @ForAll @Size(min = 1, max = 4) List<Integer> block) {
        Bench bench = transfer.bench();
        Run run = transfer.prepared()
                .unit(new Unit.Command(bench.otherUnit(), 16, block))
                .unit(new Unit.Memory(bench.units().get(2), 16))
                .run(1);
        assertThat(run.trace().devices())
                .isEqualTo(Map.of(bench.unit(), transfer.firstDisk(), bench.otherUnit(), block));
    }

    @Property
    void aWrittenWordIsListedEvenIfItKeepsItsValue(
            @ForAll Bench bench, @ForAll @IntRange(min = 0, max = 2047) int index, @ForAll int word) {
        Machine machine = machine(bench.program()
                .data(DATA + index, List.of(word, word))
                .set(bench.a(), DATA)
                .set(bench.c(), word)
                .then(op(STOREI, bench.a(), index, bench.c())));
        machine.step();
        assertThat(machine.bus().memory().written())
                .isEqualTo(Map.of(bench.addresses().inMain(DATA + index), word));
    }

    @Property
    void theDeclarationOffersEverything(@ForAll Feature feature, @ForAll Observation observation) {
        Declaration declaration = new Reference().declaration();
        assertThat(declaration.features()).contains(feature);
        assertThat(declaration.observations()).contains(observation);
    }

    private static Machine machine(Program program) {
        return new Machine(program.scenario(1), Schedule.STEADY, Listener.DEAF);
    }
}
