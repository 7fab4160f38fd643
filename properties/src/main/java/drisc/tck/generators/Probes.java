package drisc.tck.generators;

import drisc.tck.spi.Declaration;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Page;
import drisc.tck.spi.Unit;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The plainest programs that tell whether a part of a simulator is there at all. They do not depend on the seed. */
public final class Probes {
    private static final int UNIT = 1;

    private Probes() {}

    /** A simulator that has the instruction, however faulty, runs at least one of these unlike a NOP. */
    public static List<MachineScenario> of(Opcode op, Declaration declaration) {
        Stream<Consumer<ProgramBuilder>> programs =
                switch (op) {
                    case END -> Stream.of(s -> s.stopAfter(1));
                    case STORE, STOREI -> Stream.of(s -> storeAndLoad(s, op));
                    case DI -> Stream.of(s -> withRequest(s.op(op), 2));
                    case EI ->
                        Stream.of(s -> withRequest(s.work().flags(true, false).op(op), 3));
                    case MASKINT -> Stream.of(s -> withRequest(s.maskint(0), 2));
                    case WAITINT ->
                        Stream.of(
                                s -> withRequest(Snippets.waitint(s, UNIT), 1),
                                s -> Snippets.waitint(s, UNIT).stopAfter(2));
                    case START_PROCESS -> Stream.of(s -> Snippets.on(s, op, 0, 0), Probes::otherTable);
                    default ->
                        Stream.of(List.of(7, 5), List.of(5, 7), List.of(5, 5), List.of(0, 5), List.of(-7, 5))
                                .map(operands -> s -> Snippets.on(
                                        s, op, operands.get(0), op.registers().length() == 1 ? 0 : operands.get(1)));
                };
        return programs.map(program -> build(declaration, program)).toList();
    }

    /** A program whose final registers show that there was something for the observation to report. */
    public static MachineScenario of(Observation observation, Declaration declaration) {
        return build(declaration, s -> {
            switch (observation) {
                case STEPS -> s.work().work().work();
                case ACCESSES, MEMORY -> storeAndLoad(s, s.oneOf(Opcode.STORE, Opcode.STOREI));
                case ACKS -> withRequest(s, 1);
                case DMA -> {
                    DiskPrograms.DiskSetup disk = DiskPrograms.setUp(s, false, 1);
                    Snippets.routine(s, () -> s.load(disk.block()).op(Opcode.END));
                    DiskPrograms.start(s, disk, false).op(Opcode.GOTO, 0);
                }
                case DEVICES -> {
                    Unit.Command unit = UnitPrograms.commandUnit(s);
                    int command = UnitPrograms.word(s, unit, 0);
                    s.store(command, 1).store(command + 1, 0).store(command, 0).load(command + 1);
                }
            }
        });
    }

    private static void storeAndLoad(ProgramBuilder s, Opcode store) {
        int address = s.data(1);
        s.access(store, address, s.given(s.random.marker()));
        if (s.has(Opcode.LOAD) || s.has(Opcode.LOADI)) {
            s.load(address);
        }
    }

    private static void withRequest(ProgramBuilder s, int step) {
        Snippets.endingRoutine(s, 0, 0);
        s.irq(step, UNIT);
        s.work().work().work();
    }

    private static void otherTable(ProgramBuilder s) {
        s.hardware.pages.add(Page.unmapped(1, 0));
        s.op(Opcode.START_PROCESS, s.given(1), s.given(s.here() + 1)).stopAfter(2);
    }

    private static MachineScenario build(Declaration declaration, Consumer<ProgramBuilder> program) {
        ProgramBuilder builder = new ProgramBuilder(new SeededRandom(1), declaration);
        builder.startAt(0);
        program.accept(builder);
        return builder.finish();
    }
}
