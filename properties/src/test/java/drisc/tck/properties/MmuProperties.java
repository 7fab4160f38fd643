package drisc.tck.properties;

import static drisc.tck.properties.support.Instructions.op;
import static drisc.tck.properties.support.Program.DATA;
import static drisc.tck.properties.support.Program.SPARE;
import static drisc.tck.properties.support.Program.WINDOW;
import static drisc.tck.spi.AccessKind.EXECUTE;
import static drisc.tck.spi.AccessKind.READ;
import static drisc.tck.spi.AccessKind.WRITE;
import static drisc.tck.spi.Opcode.CLEAR;
import static drisc.tck.spi.Opcode.DI;
import static drisc.tck.spi.Opcode.GOTO;
import static drisc.tck.spi.Opcode.LOAD;
import static drisc.tck.spi.Opcode.LOADI;
import static drisc.tck.spi.Opcode.NOP;
import static drisc.tck.spi.Opcode.START_PROCESS;
import static drisc.tck.spi.Opcode.STORE;
import static drisc.tck.spi.Opcode.STOREI;
import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.properties.support.Addresses;
import drisc.tck.properties.support.Bench;
import drisc.tck.properties.support.Checks;
import drisc.tck.properties.support.Program;
import drisc.tck.properties.support.Rights;
import drisc.tck.properties.support.Run;
import drisc.tck.properties.support.Seeded;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Unit;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MmuProperties extends Seeded {
    @Property
    @Checks(Rule.TRANSLATES)
    void fetchesLoadsAndStoresUseTheCurrentTable(
            @ForAll Bench bench, @ForAll int table, @ForAll @IntRange(min = 0, max = 14) int place, @ForAll int word) {
        Addresses addresses = bench.addresses();
        Run run = bench.program()
                .page(addresses.entry(table, SPARE, addresses.inMain(SPARE + 0x1000), Rights.only(EXECUTE)))
                .page(addresses.entry(table, WINDOW, addresses.inMain(DATA), Rights.allBut(EXECUTE)))
                .data(DATA + place, word)
                .data(DATA + place + 1, ~word)
                .set(bench.a(), table)
                .set(bench.b(), SPARE)
                .set(bench.d(), WINDOW)
                .then(op(START_PROCESS, bench.a(), bench.b()))
                .at(SPARE + 0x1000, op(LOADI, bench.d(), place, bench.c()), op(STOREI, bench.d(), place + 1, bench.c()))
                .run(3);
        assertThat(run.ic()).isEqualTo(SPARE + 2);
        assertThat(run.changedWords()).isEqualTo(Map.of(addresses.inMain(DATA + place + 1), word));
    }

    @Property
    @Checks(Rule.TRANSLATES)
    void codeRunsFromALocalMemory(
            @ForAll Bench bench, @ForAll @IntRange(min = 0, max = 15) int place, @ForAll boolean listed) {
        int local = bench.addresses().inUnit(bench.unit(), place);
        Program program = bench.program()
                .map(WINDOW, local)
                .physicalCode(local, op(CLEAR, bench.c()))
                .then(op(GOTO, WINDOW + place - bench.origin()));
        if (listed) {
            program.unit(new Unit.Memory(bench.unit(), 16));
        }
        assertThat(program.run(2).registers()).isEqualTo(program.registersWith(Map.of(bench.c(), 0)));
    }

    @Property
    @Checks(Rule.LOCAL_MEMORY)
    void aLocalWordIsThatUnitsAlone(@ForAll Bench bench, @ForAll int place, @ForAll int word, @ForAll boolean listed) {
        Addresses addresses = bench.addresses();
        long offset = Addresses.below(addresses.defaultCapacity(), place);
        Program program = bench.program();
        if (listed) {
            program.unit(new Unit.Memory(bench.unit(), addresses.defaultCapacity()));
        }
        checkApart(
                bench,
                program,
                addresses.inUnit(bench.unit(), offset),
                addresses.inUnit(bench.otherUnit(), offset),
                word);
    }

    @Property
    @Checks(Rule.WHOLE_MEMORY)
    void wordsOfMThatDifferInOneBitAreApart(
            @ForAll Bench bench, @ForAll @IntRange(min = 0, max = 4095) int fromTheEnd, @ForAll int word) {
        Addresses addresses = bench.addresses();
        long high = addresses.words() - 1 - fromTheEnd;
        for (long bit = 1; bit < addresses.words(); bit *= 2) {
            long other = high ^ bit;
            if (other >= addresses.mainBase() + DATA) {
                checkApart(bench, bench.program(), (int) high, (int) other, word);
            }
        }
    }

    @Property
    @Checks(Rule.STARTS_PROCESS)
    void startProcessChangesOnlyTheTableAndIc(@ForAll Bench bench, @ForAll int table, @ForAll int ic) {
        Program program =
                bench.program().set(bench.a(), table).set(bench.b(), ic).then(op(START_PROCESS, bench.a(), bench.b()));
        Run run = program.run(1);
        assertThat(run.ic()).isEqualTo(ic);
        assertThat(run.registers()).isEqualTo(program.firstRegisters());
        assertThat(run.changedWords()).isEmpty();
    }

    @Property
    @Checks(Rule.STARTS_PROCESS)
    void startProcessKeepsTheMaskAndTheEnableBit(
            @ForAll Bench bench, @ForAll int table, @ForAll int mask, @ForAll boolean enabled) {
        Run run = bench.program()
                .maskint(mask)
                .set(bench.a(), table)
                .set(bench.b(), SPARE)
                .then(op(enabled ? NOP : DI), op(START_PROCESS, bench.a(), bench.b()))
                .at(SPARE)
                .requestFromEveryUnit(3)
                .runAndDrain(3);
        assertThat(run.ackedUnits()).containsExactlyInAnyOrderElementsOf(enabled ? bench.unmasked(mask) : Set.of());
    }

    private static void checkApart(Bench bench, Program program, int physical, int neighbour, int word) {
        Addresses addresses = bench.addresses();
        Run run = program.map(WINDOW, physical)
                .map(SPARE, neighbour)
                .physicalData(physical, ~word)
                .physicalData(neighbour, word + 1)
                .set(bench.a(), addresses.alias(WINDOW, physical))
                .set(bench.b(), addresses.alias(SPARE, neighbour))
                .set(bench.c(), word)
                .then(
                        op(STORE, bench.a(), 0, bench.c()),
                        op(LOAD, bench.b(), 0, bench.d()),
                        op(LOAD, bench.a(), 0, bench.d()))
                .run(3);
        assertThat(run.accesses())
                .containsExactly(
                        addresses.access(WRITE, physical, word),
                        addresses.access(READ, neighbour, word + 1),
                        addresses.access(READ, physical, word));
        assertThat(run.changedWords()).isEqualTo(Map.of(physical, word));
    }
}
