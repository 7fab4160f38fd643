package drisc.tck.properties;

import static drisc.tck.properties.support.Instructions.op;
import static drisc.tck.properties.support.Program.DATA;
import static drisc.tck.properties.support.Program.PCB;
import static drisc.tck.properties.support.Program.ROUTINE;
import static drisc.tck.properties.support.Program.SPARE;
import static drisc.tck.spi.AccessKind.EXECUTE;
import static drisc.tck.spi.AccessKind.READ;
import static drisc.tck.spi.AccessKind.WRITE;
import static drisc.tck.spi.Opcode.DI;
import static drisc.tck.spi.Opcode.END;
import static drisc.tck.spi.Opcode.MOVE;
import static drisc.tck.spi.Opcode.START_PROCESS;
import static drisc.tck.spi.Opcode.STORE;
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
import drisc.tck.properties.support.Seeded;
import drisc.tck.properties.support.Selector;
import drisc.tck.properties.support.Specimen;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Choices.Linkage;
import drisc.tck.spi.Choices.Selection;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.Request;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class IntProperties extends Seeded {
    @Property
    @Checks(Rule.ACCEPTS)
    void anyInstructionIsInterruptedInItsOwnStep(@ForAll Bench bench, @ForAll @IntRange(min = 0, max = 3) int before) {
        for (Specimen specimen : Specimen.every(bench)) {
            Run run = specimen.addTo(bench.program().nops(before), false, false)
                    .request(before + 1, bench.unit())
                    .run(before + 1);
            assertThat(run.acks()).as("%s", specimen.opcode()).containsExactly(new Ack(before + 1, bench.unit()));
        }
    }

    @Property
    @Checks(Rule.ONLY_RAISED)
    void aRequestIsTakenNeitherEarlyNorTwice(
            @ForAll Bench bench,
            @ForAll @IntRange(min = 1, max = 20) int due,
            @ForAll @IntRange(min = 1, max = 20) int steps) {
        Run run = bench.program().request(due, bench.unit()).run(steps);
        assertThat(run.acks()).isEqualTo(due <= steps ? List.of(new Ack(due, bench.unit())) : List.of());
    }

    @Property
    @Checks(Rule.COPIES_MESSAGE)
    void theMessageArrivesAsSent(@ForAll Bench bench, @ForAll Message message, @ForAll boolean fromCommandUnit) {
        Program program = bench.program().nops(1).request(1, bench.unit(), message);
        if (fromCommandUnit) {
            program.unit(new Unit.Command(bench.unit(), 16, List.of(1)));
        }
        assertThat(program.run(1).saved().message()).isEqualTo(message);
    }

    @Property
    @Checks(Rule.SAVES_RETURN)
    void theReturnAddressIsTheNextInstructionToRun(@ForAll Bench bench) {
        for (Specimen specimen : Specimen.every(bench)) {
            Program program = specimen.alone().request(1, bench.unit());
            assertThat(program.run(1).saved().returnAddress())
                    .as("%s", specimen.opcode())
                    .isEqualTo(specimen.nextIc(program));
        }
    }

    @Property
    @Checks(Rule.ENTERS_ROUTINE)
    void theRoutinesAddressIsReadAfterTheInstruction(@ForAll Bench bench, @ForAll int routine) {
        Run run = bench.program()
                .set(bench.a(), routine)
                .then(bench.choices().linkage() == Linkage.PCB ? op(STORE, 58, 0, bench.a()) : op(MOVE, bench.a(), 60))
                .request(1, bench.unit())
                .run(1);
        assertThat(run.ic()).isEqualTo(routine);
    }

    @Property
    @Checks(Rule.ENTERS_ROUTINE)
    void theRoutinesAddressIsReadBeforeThePcbIsWritten(@ForAll Bench any, @ForAll Message message) {
        // With pages of two words, the PCB's second half can be its first again.
        Geometry wide = any.choices().geometry();
        Geometry narrow = new Geometry(wide.addressBits(), wide.moduleBits(), wide.ioModules(), 1);
        Bench bench = any.with(any.choices().with(Linkage.PCB).with(narrow));
        Run run = bench.program()
                .map(PCB + 2, bench.addresses().inMain(PCB))
                .request(1, bench.unit(), message)
                .run(1);
        assertThat(run.word(PCB)).isEqualTo(message.word2());
        assertThat(run.ic()).isEqualTo(ROUTINE);
    }

    @Property
    @Checks(Rule.FIRMWARE_KEEPS_ENABLE)
    void aRoutineWithoutDiIsInterruptedUnderTheSameMask(@ForAll Bench bench, @ForAll int bits) {
        int mask = bits | bench.bit(bench.unit());
        Run run = bench.program()
                .maskint(mask)
                .request(1, bench.unit())
                .requestFromEveryUnit(2)
                .runAndDrain(1);
        assertThat(run.step(1).ic()).isEqualTo(ROUTINE);
        assertThat(run.step(2).acks()).hasSize(1);
        assertThat(run.ackedUnits().stream().skip(1)).containsExactlyInAnyOrderElementsOf(bench.unmasked(mask));
    }

    @Property
    @Checks(Rule.ONE_PER_TEST)
    void simultaneousRequestsAreTakenOneAStep(@ForAll Bench bench, @ForAll @IntRange(min = 1, max = 4) int due) {
        Run run = bench.program().requestFromEveryUnit(due).runAndDrain(due);
        assertThat(run.acks().stream().map(Ack::step))
                .isEqualTo(
                        IntStream.range(due, due + bench.units().size()).boxed().toList());
        assertThat(run.ackedUnits()).containsExactlyInAnyOrderElementsOf(bench.units());
    }

    @Property
    @Checks(Rule.SELECTS)
    void theDeclaredSelectionPicksAmongTheCandidates(@ForAll Bench bench, @ForAll int bits, @ForAll long seed) {
        Random random = new Random(seed);
        int mask = bits | random.nextInt();
        Program program = bench.program().maskint(mask);
        List<Request> waiting = new ArrayList<>();
        for (int i = 0; i < 24; i++) {
            waiting.add(Request.of(
                    1 + random.nextInt(12), random.nextInt(bench.units().size()), 0, 0));
        }
        waiting.forEach(program::request);
        waiting.sort(Comparator.comparingInt(Request::step));
        Run run = program.run(36);
        Selector selector = new Selector(bench.choices());
        for (int step = 1; step <= 36; step++) {
            int now = step;
            Set<Integer> candidates = new TreeSet<>(waiting.stream()
                    .filter(request -> request.step() <= now)
                    .map(Request::unit)
                    .toList());
            candidates.retainAll(bench.unmasked(mask));
            assertThat(run.step(step).acks()).hasSize(Math.min(1, candidates.size()));
            for (int unit : run.step(step).acks()) {
                assertThat(unit).isIn(selector.allowed(candidates));
                selector.acknowledged(unit);
                waiting.remove(waiting.stream().map(Request::unit).toList().indexOf(unit));
            }
        }
    }

    @Property
    @Checks(Rule.SELECTS)
    void roundRobinMovesOnAfterAWaitint(@ForAll Bench bench) {
        int units = bench.units().size();
        Run run = bench.with(bench.choices().with(Selection.ROUND_ROBIN))
                .program()
                .set(bench.a(), bench.unit())
                .then(op(WAITINT, bench.a(), 0, 0, 0))
                .requestFromEveryUnit(1)
                .runAndDrain(0);
        assertThat(run.ackedUnits())
                .isEqualTo(IntStream.range(0, units)
                        .mapToObj(i -> (bench.unit() + i) % units)
                        .toList());
    }

    @Property
    @Checks(Rule.MESSAGES_IN_ORDER)
    void aUnitSendsItsMessagesInOrder(
            @ForAll Bench bench, @ForAll @Size(min = 2, max = 6) List<@IntRange(min = 0, max = 3) Integer> gaps) {
        Program program = bench.program();
        List<Ack> expected = new ArrayList<>();
        int due = 1;
        int taken = 0;
        for (int gap : gaps) {
            due += gap;
            program.request(due, bench.unit(), new Message(expected.size(), due));
            taken = Math.max(due, taken + 1);
            expected.add(new Ack(taken, bench.unit()));
        }
        assertThat(program.run(taken + 2).acks()).isEqualTo(expected);
        for (int i = 0; i < expected.size(); i++) {
            assertThat(program.run(expected.get(i).step()).saved().message().word1())
                    .isEqualTo(i);
        }
    }

    @Property
    @Checks(Rule.MESSAGES_IN_ORDER)
    void theTestAfterAWaitintDoesNotSeeThatUnitsNextRequest(@ForAll Bench bench) {
        Run run = bench.program()
                .set(bench.a(), bench.unit())
                .then(op(WAITINT, bench.a(), 0, 0, 0))
                .request(1, bench.unit())
                .request(1, bench.unit())
                .run(3);
        assertThat(run.acks()).containsExactly(new Ack(1, bench.unit()), new Ack(2, bench.unit()));
    }

    @Property
    @Checks(Rule.END_MAKES_NO_TEST)
    void endIsNotInterrupted(@ForAll Bench bench, @ForAll boolean ei) {
        Run run = bench.program()
                .then(op(END).withFlags(false, ei))
                .request(1, bench.unit())
                .run(3);
        assertThat(run.acks()).isEmpty();
        assertThat(run.ic()).isEqualTo(bench.origin());
    }

    @Property
    @Checks(Rule.LINKAGE)
    void registersLinkageTouchesNoMemory(@ForAll Bench bench, @ForAll Message message) {
        Program program = bench.with(bench.choices().with(Linkage.REGISTERS))
                .program()
                .nops(1)
                .request(1, bench.unit(), message);
        Run run = program.run(1);
        assertThat(run.registers())
                .isEqualTo(program.registersWith(
                        Map.of(61, message.word1(), 62, message.word2(), 63, bench.origin() + 1)));
        assertThat(run.changedWords()).isEmpty();
    }

    @Property
    @Checks(Rule.LINKAGE)
    void thePcbIsReachedThroughTheTableThatTheInstructionLeaves(
            @ForAll Bench bench, @ForAll Message message, @ForAll int table, @ForAll int routine) {
        Addresses addresses = bench.addresses();
        int head = addresses.inMain(DATA + 0xFFF);
        int tail = addresses.inUnit(bench.otherUnit(), 0);
        Program program = bench.with(bench.choices().with(Linkage.PCB))
                .program()
                .set(58, SPARE - 1)
                .page(addresses.entry(table, SPARE - 1, head, Rights.only(READ)))
                .page(addresses.entry(table, SPARE, tail, Rights.only(WRITE)))
                .physicalData(head, routine)
                .physicalData(tail, ~message.word1())
                .physicalData(tail + 1, ~message.word2())
                .set(bench.a(), table)
                .set(bench.b(), DATA)
                .then(op(START_PROCESS, bench.a(), bench.b()))
                .request(1, bench.unit(), message);
        Run run = program.run(1);
        assertThat(run.ic()).isEqualTo(routine);
        assertThat(run.changedWords())
                .isEqualTo(Map.of(tail, message.word1(), tail + 1, message.word2(), tail + 2, DATA));
        assertThat(run.registers()).isEqualTo(program.firstRegisters());
        assertThat(run.accesses()).isEmpty();
    }

    @Property
    @Checks(Rule.LINKAGE)
    void thePcbsFirstUnreachableWordTrapsAndNoneIsWritten(
            @ForAll Bench bench, @ForAll Message message, @ForAll @IntRange(min = 0, max = 3) int reachable) {
        Addresses addresses = bench.addresses();
        Run run = bench.with(bench.choices().with(Linkage.PCB))
                .program()
                .set(58, SPARE - reachable)
                .page(addresses.entry(0, SPARE, addresses.inMain(DATA), Rights.only(EXECUTE)))
                .nops(1)
                .request(1, bench.unit(), message)
                .run(3);
        assertThat(run.raised())
                .isEqualTo(Raised.of(Rights.faultWithout(reachable == 0 ? READ : WRITE), SPARE, bench.origin() + 1));
        assertThat(run.acks()).containsExactly(new Ack(1, bench.unit()));
        assertThat(run.changedWords()).isEmpty();
    }

    @Property
    @Checks(Rule.RESET_ENABLED)
    void afterResetAnyUnitCanInterrupt(@ForAll Bench bench) {
        Run earlier =
                bench.program().maskint(0).then(op(DI)).request(1, bench.unit()).run(2);
        assertThat(earlier.acks()).isEmpty();
        for (int unit : bench.units()) {
            assertThat(bench.program().request(1, unit).run(1).acks()).containsExactly(new Ack(1, unit));
        }
    }

    @Property
    @Checks(Rule.TRANSPARENT)
    void theInterruptedInstructionCompletes(@ForAll Bench bench) {
        for (Specimen specimen : Specimen.every(bench)) {
            Run quiet = specimen.alone().run(1);
            Run interrupted = specimen.alone().request(1, bench.unit()).run(1);
            assertThat(interrupted.ic()).isEqualTo(ROUTINE);
            assertThat(Arrays.copyOf(interrupted.registers().toArray(), 61))
                    .isEqualTo(Arrays.copyOf(quiet.registers().toArray(), 61));
            assertThat(interrupted.word(specimen.address())).isEqualTo(quiet.word(specimen.address()));
        }
    }
}
