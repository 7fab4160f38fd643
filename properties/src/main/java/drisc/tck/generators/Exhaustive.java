package drisc.tck.generators;

import drisc.tck.spi.AccessKind;
import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.FirmwareScenario;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Page;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Request;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Families that hold every case of a small size. They are lazy, so memory stays flat. */
public final class Exhaustive {
    private static final int PROGRAM_LENGTH = 4;
    private static final int HANDSHAKE_CLOCKS = 8;
    private static final int ACCESSES = 6;
    private static final int MOST_MODULES = 1 << 16;

    /** A family: what it covers, and its cases. */
    public record Family(String name, PortKind port, Supplier<Stream<Scenario>> cases) {}

    private Exhaustive() {}

    public static List<Family> families(Declaration declaration) {
        Choices choices = declaration.choices();
        return List.of(
                new Family(
                        "programs of up to 4 instructions, against two units' arrival times",
                        PortKind.MACHINE,
                        () -> programs(choices)),
                new Family("edges of modules", PortKind.ADDRESS, () -> moduleEdges(choices)),
                new Family(
                        "handshakes of up to 8 clocks",
                        PortKind.FIRMWARE,
                        () -> Stream.concat(
                                handshakes(choices, false, List.of(), 0), handshakes(choices, true, List.of(), 0))),
                new Family("arrival patterns of up to 6 accesses", PortKind.ARBITER, () -> patterns(choices)));
    }

    /** The numbers from 0 whose digits in some base each pick one of the options. */
    private static Stream<int[]> sequences(int options, int length) {
        return IntStream.range(0, (int) Math.pow(options, length)).mapToObj(number -> {
            int[] digits = new int[length];
            for (int i = 0, rest = number; i < length; i++, rest /= options) {
                digits[i] = rest % options;
            }
            return digits;
        });
    }

    private static Stream<Scenario> programs(Choices choices) {
        int last = choices.geometry().ioModules() - 1;
        IntUnaryOperator mask = bits -> Snippets.mask(choices, bits);
        boolean pcb = choices.linkage() == Choices.Linkage.PCB;
        Map<Integer, Integer> registers = Map.of(
                1,
                mask.applyAsInt(1),
                2,
                mask.applyAsInt(1 << last),
                3,
                -1,
                4,
                last,
                pcb ? 58 : 60,
                pcb ? ProgramBuilder.PCB : ProgramBuilder.ROUTINE);
        Instruction nop = Instruction.of(Opcode.NOP);
        List<Instruction> alphabet = new ArrayList<>(List.of(
                nop,
                nop.withFlags(true, false),
                nop.withFlags(false, true),
                nop.withFlags(true, true),
                Instruction.of(Opcode.DI),
                Instruction.of(Opcode.EI),
                Instruction.of(Opcode.WAITINT, 0, 0, 5, 6),
                Instruction.of(Opcode.WAITINT, 4, 0, 5, 6)));
        IntStream.range(0, 4).forEach(register -> alphabet.add(Instruction.of(Opcode.MASKINT, register)));
        int base = choices.geometry().mainBase();
        Map<Integer, Instruction> routine = pcb
                ? Map.of(
                        base + ProgramBuilder.ROUTINE,
                        Instruction.of(Opcode.LOADI, 58, 3, 7).withFlags(true, false),
                        base + ProgramBuilder.ROUTINE + 1,
                        Instruction.of(Opcode.GOTO_R, 7).withFlags(false, true))
                : Map.of(
                        base + ProgramBuilder.ROUTINE,
                        Instruction.of(Opcode.GOTO_R, 63).withFlags(true, true));
        Map<Integer, Integer> memory = pcb ? Map.of(base + ProgramBuilder.PCB, ProgramBuilder.ROUTINE) : Map.of();
        return IntStream.rangeClosed(1, PROGRAM_LENGTH)
                .boxed()
                .flatMap(length -> sequences(alphabet.size(), length))
                .flatMap(picks -> {
                    Map<Integer, Instruction> code = new HashMap<>(routine);
                    IntStream.range(0, picks.length).forEach(i -> code.put(base + i, alphabet.get(picks[i])));
                    code.put(base + picks.length, Instruction.of(Opcode.END));
                    // Time 0 is never; the last time is the END's step when one routine has run before it.
                    int latest = picks.length + routine.size() + 1;
                    return sequences(latest + 1, 2).map(times -> {
                        List<Request> requests = Stream.of(
                                        Request.of(times[0], 0, 11, 12), Request.of(times[1], last, 21, 22))
                                .filter(request -> request.step() > 0)
                                .sorted(Comparator.comparingInt(Request::step))
                                .toList();
                        return new MachineScenario(
                                choices,
                                0,
                                2 * latest + 1,
                                registers,
                                code,
                                memory,
                                List.of(),
                                List.of(),
                                requests,
                                "");
                    });
                });
    }

    private static Stream<Scenario> moduleEdges(Choices choices) {
        Geometry geometry = choices.geometry();
        int pagesInModule = 1 << (geometry.offsetBits() - geometry.pageBits());
        return IntStream.range(0, (int) Math.min(MOST_MODULES, 1L << geometry.moduleBits()))
                .boxed()
                .flatMap(module -> Stream.of(false, true).map(top -> {
                    List<Unit> units = module < geometry.ioModules()
                            ? List.of(
                                    new Unit.Memory(module, (int) Math.min(geometry.moduleWords(), Integer.MAX_VALUE)))
                            : List.of();
                    Page page = Page.of(0, 0, module * pagesInModule + (top ? pagesInModule - 1 : 0));
                    int address = top ? (int) geometry.pageWords() - 1 : 0;
                    return new AddressScenario(
                            choices,
                            List.of(page),
                            units,
                            Stream.of(AccessKind.values())
                                    .map(kind -> new AddressScenario.Query(0, address, kind))
                                    .toList());
                }));
    }

    /**
     * Every way to go on from these clocks. The phase counts the microinstructions passed; each clock has four inputs:
     * RDYIN and whether ESITO is zero, or in WAITINT's first two phases INT and whether the other inputs are noise.
     */
    private static Stream<Scenario> handshakes(
            Choices choices, boolean waitint, List<FirmwareScenario.Clock> clocks, int phase) {
        int firstWord = waitint ? 2 : 1;
        if (clocks.size() == HANDSHAKE_CLOCKS || phase >= firstWord + 2) {
            return Stream.of(ClockScenarios.firmware(new SeededRandom(clocks.size()), choices, waitint, clocks));
        }
        return IntStream.range(0, 4).boxed().flatMap(inputs -> {
            boolean go = inputs >= 2;
            boolean error = inputs % 2 == 1;
            boolean awaitsInt = waitint && phase < firstWord;
            List<FirmwareScenario.Clock> longer = new ArrayList<>(clocks);
            longer.add(new FirmwareScenario.Clock(
                    awaitsInt ? go : error,
                    awaitsInt ? error : go,
                    error ? 1 + clocks.size() % 7 : 0,
                    100 + clocks.size()));
            int next = phase == 0 ? 1 : !go ? phase : error && !awaitsInt ? firstWord + 2 : phase + 1;
            return handshakes(choices, waitint, longer, next);
        });
    }

    /** Each access comes from the processor or one of two units, 0 to 2 clocks after the one before. */
    private static Stream<Scenario> patterns(Choices choices) {
        int[] sources = {ArbiterScenario.CPU, 0, choices.geometry().ioModules() - 1};
        return IntStream.rangeClosed(1, ACCESSES)
                .boxed()
                .flatMap(length -> sequences(9, length))
                .filter(picks -> picks[0] < 3)
                .map(picks -> {
                    List<ArbiterScenario.Arrival> arrivals = new ArrayList<>();
                    int clock = 1;
                    for (int i = 0; i < picks.length; i++) {
                        clock += picks[i] / 3;
                        arrivals.add(new ArbiterScenario.Arrival(
                                clock, sources[picks[i] % 3], i % 2 == 0, 0, i % 2 == 0 ? i + 1 : 0));
                    }
                    return Generators.arbiterScenario(choices, arrivals);
                });
    }
}
