package drisc.tck.properties;

import static drisc.tck.properties.support.Instructions.op;
import static drisc.tck.properties.support.Program.DATA;
import static drisc.tck.properties.support.Program.PCB;
import static drisc.tck.properties.support.Program.TRAP;
import static drisc.tck.properties.support.Program.WINDOW;
import static drisc.tck.spi.AccessKind.EXECUTE;
import static drisc.tck.spi.AccessKind.READ;
import static drisc.tck.spi.Opcode.CALL;
import static drisc.tck.spi.Opcode.DI;
import static drisc.tck.spi.Opcode.DIV;
import static drisc.tck.spi.Opcode.DIVI;
import static drisc.tck.spi.Opcode.GOTO_R;
import static drisc.tck.spi.Opcode.LOAD;
import static drisc.tck.spi.Opcode.MOD;
import static drisc.tck.spi.Opcode.MODI;
import static drisc.tck.spi.Opcode.NOP;
import static drisc.tck.spi.Opcode.STORE;
import static drisc.tck.spi.Opcode.STOREI;
import static drisc.tck.spi.Opcode.WAITINT;
import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.properties.support.Addresses;
import drisc.tck.properties.support.Bench;
import drisc.tck.properties.support.Checks;
import drisc.tck.properties.support.Message;
import drisc.tck.properties.support.Program;
import drisc.tck.properties.support.Rights;
import drisc.tck.properties.support.Run;
import drisc.tck.properties.support.Run.Ack;
import drisc.tck.properties.support.Run.Raised;
import drisc.tck.properties.support.Run.Saved;
import drisc.tck.properties.support.Seeded;
import drisc.tck.rules.Rule;
import drisc.tck.spi.AccessKind;
import drisc.tck.spi.Cause;
import drisc.tck.spi.Choices.Linkage;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Request;
import drisc.tck.spi.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class ExcProperties extends Seeded {
    @Property
    @Checks(Rule.EXCEPTION_LINKAGE)
    void anExceptionUsesTheRegistersUnderBothLinkages(
            @ForAll Bench bench, @ForAll int routine, @ForAll @IntRange(min = 0, max = 15) int place) {
        for (int r59 : List.of(0, routine)) {
            Program program = bench.program().set(59, r59).unmap(WINDOW).nops(1);
            Run run = access(bench, program, READ, WINDOW + place).run(2);
            assertThat(run.ic()).isEqualTo(r59);
            assertThat(run.registers())
                    .isEqualTo(program.registersWith(
                            Map.of(61, Cause.UNMAPPED_PAGE.code(), 62, WINDOW + place, 63, bench.origin() + 1)));
            assertThat(run.changedWords()).isEmpty();
        }
    }

    @Property
    @Checks(Rule.EXCEPTION_IS_PRECISE)
    void aFaultingInstructionHasNoEffect(@ForAll Bench bench, @ForAll @Size(min = 1, max = 4) List<Integer> block) {
        Addresses addresses = bench.addresses();
        for (Instruction faulting : faulting(bench)) {
            Program program = bench.program()
                    .unit(new Unit.Command(bench.unit(), 16, block))
                    .page(addresses.entry(0, WINDOW, addresses.inUnit(bench.unit(), 0), Rights.only(EXECUTE)))
                    .set(bench.a(), WINDOW)
                    .then(faulting);
            Run run = program.run(1);
            assertThat(run.ic()).isEqualTo(TRAP);
            assertThat(run.registers().toArray())
                    .startsWith(Arrays.copyOf(program.firstRegisters().toArray(), 61));
            assertThat(run.accesses()).isEmpty();
            assertThat(run.changedWords()).isEmpty();
            assertThat(run.device(bench.unit())).isEqualTo(block);
        }
    }

    @Property
    @Checks(Rule.EXCEPTION_KEEPS_ENABLE)
    void aFaultingInstructionsFlagsDoNothing(
            @ForAll Bench bench, @ForAll int mask, @ForAll boolean enabled, @ForAll boolean di, @ForAll boolean ei) {
        for (Instruction faulting : faulting(bench)) {
            Run run = bench.program()
                    .unmap(WINDOW)
                    .set(bench.a(), WINDOW)
                    .maskint(mask)
                    .then(op(enabled ? NOP : DI), faulting.withFlags(di, ei))
                    .requestFromEveryUnit(4)
                    .runAndDrain(3);
            assertThat(run.step(3).ic()).isEqualTo(TRAP);
            assertThat(run.ackedUnits()).containsExactlyInAnyOrderElementsOf(enabled ? bench.unmasked(mask) : Set.of());
        }
    }

    @Property
    @Checks(Rule.EXCEPTION_MAKES_NO_TEST)
    void aRequestOutlastsAnException(@ForAll Bench bench, @ForAll Message message) {
        for (Instruction faulting : faulting(bench)) {
            Run run = bench.program()
                    .unmap(WINDOW)
                    .set(bench.a(), WINDOW)
                    .then(faulting)
                    .request(1, bench.unit(), message)
                    .run(2);
            assertThat(run.acks()).containsExactly(new Ack(2, bench.unit()));
            assertThat(run.saved()).isEqualTo(new Saved(message, TRAP));
        }
    }

    @Property
    @Checks(Rule.ZERO_DIVISOR_TRAPS)
    void aZeroDivisorTraps(@ForAll Bench bench, @ForAll int dividend) {
        int a = bench.a();
        int c = bench.c();
        for (Instruction divide :
                List.of(op(DIV, a, bench.b(), c), op(MOD, a, bench.b(), c), op(DIVI, a, 0, c), op(MODI, a, 0, c))) {
            Run run = bench.program()
                    .set(a, dividend)
                    .set(bench.b(), 0)
                    .then(divide)
                    .run(1);
            assertThat(run.raised()).isEqualTo(Raised.of(Cause.ZERO_DIVISOR, 0, bench.origin()));
        }
    }

    @Property
    @Checks(Rule.EMPTY_WORD_TRAPS)
    void anEmptyWordIsIllegal(
            @ForAll Bench bench, @ForAll @IntRange(min = 0, max = 4095) int place, @ForAll boolean given) {
        Program program = access(bench, bench.program(), EXECUTE, DATA + place);
        if (given) {
            program.data(DATA + place, 0);
        }
        assertThat(program.run(2).raised()).isEqualTo(Raised.of(Cause.ILLEGAL_INSTRUCTION, 0, DATA + place));
    }

    @Property
    @Checks(Rule.UNMAPPED_TRAPS)
    void anUnmappedPageTraps(
            @ForAll Bench bench, @ForAll AccessKind kind, @ForAll @IntRange(min = 0, max = 15) int place) {
        checkFault(bench, bench.program().unmap(WINDOW), kind, WINDOW + place, Cause.UNMAPPED_PAGE);
        checkFault(bench, bench.program(), kind, (int) bench.addresses().mainWords() + place, Cause.UNMAPPED_PAGE);
    }

    @Property
    @Checks(Rule.RIGHTS_TRAP)
    void anAccessNeedsItsOwnRightAndNoOther(
            @ForAll Bench bench, @ForAll AccessKind kind, @ForAll @IntRange(min = 0, max = 15) int place) {
        int physical = bench.addresses().inMain(DATA + place);
        for (Rights rights : Rights.every()) {
            Program program = bench.program()
                    .page(bench.addresses().entry(0, WINDOW, physical, rights))
                    .physicalCode(physical, op(NOP));
            if (rights.allow(kind)) {
                checkCompletes(bench, program, kind, WINDOW + place);
            } else {
                checkFault(bench, program, kind, WINDOW + place, Rights.faultWithout(kind));
            }
        }
    }

    @Property
    @Checks(Rule.ABSENT_UNIT_TRAPS)
    void anAbsentUnitTraps(
            @ForAll Bench bench, @ForAll AccessKind kind, @ForAll @IntRange(min = 0, max = 15) int place) {
        checkFault(
                bench,
                bench.program().unitAt(WINDOW, new Unit.Absent(bench.unit())),
                kind,
                WINDOW + place,
                Cause.ABSENT_UNIT);
    }

    @Property
    @Checks(Rule.CAPACITY_TRAPS)
    void aUnitEndsAtItsCapacity(
            @ForAll Bench bench, @ForAll AccessKind kind, @ForAll @IntRange(min = 1, max = 15) int capacity) {
        Unit unit = new Unit.Memory(bench.unit(), capacity);
        int last = bench.addresses().inUnit(bench.unit(), capacity - 1);
        checkFault(bench, bench.program().unitAt(WINDOW, unit), kind, WINDOW + capacity, Cause.PAST_CAPACITY);
        checkCompletes(
                bench, bench.program().unitAt(WINDOW, unit).physicalCode(last, op(NOP)), kind, WINDOW + capacity - 1);
    }

    @Property
    @Checks(Rule.FAILED_MESSAGE_TRAPS)
    void aFailedMessageTrapsAfterTheInstruction(
            @ForAll Bench bench,
            @ForAll Message message,
            @ForAll @IntRange(min = 1, max = 2) int failing,
            @ForAll @IntRange(min = 2, max = 99) int distance) {
        int target = bench.origin() + distance;
        Program program = bench.program()
                .set(bench.a(), target)
                .then(op(CALL, bench.a(), bench.c()))
                .request(new Request(1, bench.unit(), message.word1(), message.word2(), failing));
        Run run = program.run(4);
        assertThat(run.step(1).ic()).isEqualTo(TRAP);
        assertThat(run.acks()).containsExactly(new Ack(1, bench.unit()));
        assertThat(run.registers())
                .isEqualTo(program.registersWith(
                        Map.of(bench.c(), bench.origin() + 1, 61, Cause.TRANSFER_FAILED.code(), 62, 0, 63, target)));
        assertThat(run.changedWords()).isEmpty();
    }

    @Property
    @Checks(Rule.FAILED_MESSAGE_TRAPS)
    void aFailedMessageComesBeforeAnUnreachablePcb(
            @ForAll Bench bench, @ForAll @IntRange(min = 1, max = 2) int failing) {
        Run run = bench.with(bench.choices().with(Linkage.PCB))
                .program()
                .unmap(PCB)
                .nops(1)
                .request(new Request(1, bench.unit(), 1, 2, failing))
                .run(1);
        assertThat(run.raised()).isEqualTo(Raised.of(Cause.TRANSFER_FAILED, 0, bench.origin() + 1));
    }

    /** Each faults while Ra holds an address that can be neither read nor written. */
    private static List<Instruction> faulting(Bench bench) {
        int a = bench.a();
        int c = bench.c();
        return List.of(
                op(LOAD, a, 0, c),
                op(STORE, a, 0, c),
                op(STOREI, a, 1, c),
                op(DIV, a, 0, c),
                op(WAITINT, a, 0, c, bench.d()));
    }

    private static Program access(Bench bench, Program program, AccessKind kind, int address) {
        return program.set(bench.a(), address)
                .then(
                        switch (kind) {
                            case READ -> op(LOAD, bench.a(), 0, bench.c());
                            case WRITE -> op(STORE, bench.a(), 0, bench.c());
                            case EXECUTE -> op(GOTO_R, bench.a());
                        });
    }

    private static void checkFault(Bench bench, Program program, AccessKind kind, int address, Cause cause) {
        Run run = access(bench, program, kind, address).run(2);
        assertThat(run.raised()).isEqualTo(Raised.of(cause, address, kind == EXECUTE ? address : bench.origin()));
    }

    private static void checkCompletes(Bench bench, Program program, AccessKind kind, int address) {
        Run run = access(bench, program, kind, address).run(2);
        assertThat(run.ic()).isEqualTo((kind == EXECUTE ? address : bench.origin()) + 1);
    }
}
