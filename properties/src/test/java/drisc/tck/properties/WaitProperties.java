package drisc.tck.properties;

import static drisc.tck.properties.support.Instructions.op;
import static drisc.tck.properties.support.Instructions.withDi;
import static drisc.tck.properties.support.Program.ROUTINE;
import static drisc.tck.properties.support.Program.TRAP;
import static drisc.tck.spi.Opcode.DI;
import static drisc.tck.spi.Opcode.MASKINT;
import static drisc.tck.spi.Opcode.NOP;
import static drisc.tck.spi.Opcode.WAITINT;
import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.properties.support.Bench;
import drisc.tck.properties.support.Checks;
import drisc.tck.properties.support.Message;
import drisc.tck.properties.support.Program;
import drisc.tck.properties.support.Run;
import drisc.tck.properties.support.Run.Ack;
import drisc.tck.properties.support.Run.Raised;
import drisc.tck.properties.support.Run.Saved;
import drisc.tck.properties.support.Seeded;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Cause;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineTrace.Step;
import drisc.tck.spi.Request;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class WaitProperties extends Seeded {
    @Property
    @Checks(Rule.WAITS)
    void nothingChangesUntilTheRequest(
            @ForAll Bench bench, @ForAll @IntRange(min = 1, max = 20) int steps, @ForAll boolean absent) {
        Program program = awaiting(bench).then(waitint(bench));
        if (absent) {
            program.unit(new Unit.Absent(bench.unit()));
        } else {
            program.request(steps + 1, bench.unit());
        }
        Step idle = new Step(bench.origin(), program.firstRegisters(), List.of(), List.of(), List.of());
        assertThat(program.run(steps).trace().steps()).isEqualTo(Collections.nCopies(steps, idle));
    }

    @Property
    @Checks(Rule.WAIT_RECEIVES)
    void theMessageGoesToTheLastTwoRegisters(
            @ForAll Bench bench, @ForAll Message message, @ForAll @IntRange(min = 1, max = 10) int due) {
        Program program = awaiting(bench).then(waitint(bench)).request(due, bench.unit(), message);
        Run run = program.run(due);
        assertThat(run.acks()).containsExactly(new Ack(due, bench.unit()));
        assertThat(run.ic()).isEqualTo(bench.origin() + 1);
        assertThat(run.registers())
                .isEqualTo(program.registersWith(Map.of(bench.c(), message.word1(), bench.d(), message.word2())));
        assertThat(run.changedWords()).isEmpty();
    }

    @Property
    @Checks(Rule.WAIT_HOLDS_OTHERS)
    void otherUnitsWaitTheirTurn(@ForAll Bench bench, @ForAll @IntRange(min = 2, max = 10) int due) {
        Program program = awaiting(bench).then(waitint(bench)).request(due, bench.unit());
        bench.units().stream().skip(1).forEach(unit -> program.request(1, unit));
        Run run = program.runAndDrain(due);
        assertThat(run.acks()).startsWith(new Ack(due, bench.unit()));
        assertThat(run.ackedUnits()).containsExactlyInAnyOrderElementsOf(bench.units());
    }

    @Property
    @Checks(Rule.WAIT_RESTORES_MASK)
    void theMaskIsAsBefore(@ForAll Bench bench, @ForAll int mask, @ForAll @IntRange(min = 2, max = 6) int due) {
        Run run = awaiting(bench)
                .maskint(mask)
                .then(waitint(bench))
                .request(due, bench.unit())
                .requestFromEveryUnit(due + 1)
                .runAndDrain(due);
        assertThat(run.ackedUnits().stream().skip(1)).containsExactlyInAnyOrderElementsOf(bench.unmasked(mask));
    }

    @Property
    @Checks(Rule.WAIT_MAKES_TEST)
    void theCompletingStepMakesTheTest(
            @ForAll Bench bench,
            @ForAll Message awaited,
            @ForAll Message other,
            @ForAll @IntRange(min = 1, max = 6) int due) {
        Run run = awaiting(bench)
                .then(waitint(bench))
                .request(due, bench.unit(), awaited)
                .request(1, bench.otherUnit(), other)
                .run(due);
        assertThat(run.acks()).containsExactly(new Ack(due, bench.unit()), new Ack(due, bench.otherUnit()));
        assertThat(received(bench, run)).isEqualTo(awaited);
        assertThat(run.saved()).isEqualTo(new Saved(other, bench.origin() + 1));
        assertThat(run.ic()).isEqualTo(ROUTINE);
    }

    @Property
    @Checks(Rule.WAIT_MAKES_TEST)
    void theFlagsActOnlyOnCompletion(
            @ForAll Bench bench,
            @ForAll boolean enabled,
            @ForAll boolean di,
            @ForAll boolean ei,
            @ForAll @IntRange(min = 2, max = 5) int due) {
        Run run = awaiting(bench)
                .then(op(enabled ? NOP : DI), waitint(bench).withFlags(di, ei))
                .request(due, bench.unit())
                .request(2, bench.otherUnit())
                .run(due + 3);
        List<Ack> expected = new ArrayList<>(List.of(new Ack(due, bench.unit())));
        if (enabled && !di) {
            expected.add(new Ack(due, bench.otherUnit()));
        } else if (ei) {
            expected.add(new Ack(due + 1, bench.otherUnit()));
        }
        assertThat(run.acks()).isEqualTo(expected);
    }

    @Property
    @Checks(Rule.WAIT_WHILE_BLOCKED)
    void neitherDiNorTheMaskHoldsItUp(
            @ForAll Bench bench, @ForAll Message message, @ForAll @IntRange(min = 1, max = 6) int due) {
        for (Instruction block : List.of(op(DI), op(MASKINT, 0), withDi(op(MASKINT, 0)))) {
            Run run = awaiting(bench)
                    .then(block, waitint(bench))
                    .request(due, bench.unit(), message)
                    .run(8);
            assertThat(run.acks()).containsExactly(new Ack(Math.max(2, due), bench.unit()));
            assertThat(received(bench, run)).isEqualTo(message);
        }
    }

    @Property
    @Checks(Rule.WAIT_KEEPS_ENABLE)
    void theEnableBitIsAsBefore(
            @ForAll Bench bench, @ForAll boolean enabled, @ForAll @IntRange(min = 2, max = 6) int due) {
        Run run = awaiting(bench)
                .then(op(enabled ? NOP : DI), waitint(bench))
                .request(due, bench.unit())
                .request(due + 1, bench.otherUnit())
                .run(due + 3);
        assertThat(run.ackedUnits())
                .isEqualTo(enabled ? List.of(bench.unit(), bench.otherUnit()) : List.of(bench.unit()));
    }

    @Property
    @Checks(Rule.WAIT_IGNORES_EVENT)
    void theEventNeedNotMatch(@ForAll Bench bench, @ForAll Message message) {
        for (int event : List.of(message.word1(), ~message.word1(), message.word2())) {
            Run run = awaiting(bench)
                    .set(bench.b(), event)
                    .then(waitint(bench))
                    .request(1, bench.unit(), message)
                    .run(1);
            assertThat(received(bench, run)).isEqualTo(message);
        }
    }

    @Property
    @Checks(Rule.WAIT_SAME_REGISTER)
    void oneRegisterForBothWordsGetsTheSecond(@ForAll Bench bench, @ForAll Message message) {
        for (int both : List.of(bench.c(), bench.a())) {
            Run run = awaiting(bench)
                    .then(op(WAITINT, bench.a(), bench.b(), both, both))
                    .request(1, bench.unit(), message)
                    .run(1);
            assertThat(run.register(both)).isEqualTo(message.word2());
        }
    }

    @Property
    @Checks(Rule.WAIT_BAD_UNIT)
    void aNumberThatIsNoUnitsTraps(@ForAll Bench bench, @ForAll @IntRange(min = 1, max = 1_000_000) int far) {
        for (int number : List.of(-1, bench.units().size(), -far, bench.unit() + 32 * far, Integer.MIN_VALUE)) {
            Run run = bench.program()
                    .set(bench.a(), number)
                    .then(waitint(bench))
                    .request(1, bench.unit())
                    .run(1);
            assertThat(run.raised()).isEqualTo(Raised.of(Cause.BAD_UNIT_NUMBER, 0, bench.origin()));
            assertThat(run.acks()).isEmpty();
        }
    }

    @Property
    @Checks(Rule.WAIT_FAILS)
    void aFailedMessageIsUsedUpAndChangesNothing(
            @ForAll Bench bench,
            @ForAll Message message,
            @ForAll int mask,
            @ForAll @IntRange(min = 1, max = 2) int failing,
            @ForAll boolean di) {
        Program program = awaiting(bench)
                .maskint(mask)
                .then(waitint(bench).withFlags(di, false))
                .request(new Request(3, bench.unit(), message.word1(), message.word2(), failing))
                .requestFromEveryUnit(3);
        Run run = program.runAndDrain(3);
        assertThat(run.step(3).acks()).containsExactly(bench.unit());
        assertThat(run.step(3).ic()).isEqualTo(TRAP);
        assertThat(run.step(3).registers())
                .isEqualTo(
                        program.registersWith(Map.of(61, Cause.TRANSFER_FAILED.code(), 62, 0, 63, bench.origin() + 1)));
        assertThat(run.ackedUnits().stream().skip(1)).containsExactlyInAnyOrderElementsOf(bench.unmasked(mask));
    }

    private static Program awaiting(Bench bench) {
        return bench.program().set(bench.a(), bench.unit());
    }

    private static Instruction waitint(Bench bench) {
        return op(WAITINT, bench.a(), bench.b(), bench.c(), bench.d());
    }

    private static Message received(Bench bench, Run run) {
        return new Message(run.register(bench.c()), run.register(bench.d()));
    }
}
