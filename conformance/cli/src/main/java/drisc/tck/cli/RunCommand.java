package drisc.tck.cli;

import drisc.tck.assembler.Assembler;
import drisc.tck.assembler.Printer;
import drisc.tck.assembler.ScenarioFile;
import drisc.tck.assembler.SourceText;
import drisc.tck.assembler.names.Names;
import drisc.tck.protocol.JsonOut;
import drisc.tck.reports.Words;
import drisc.tck.spi.Cause;
import drisc.tck.spi.Choices;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Registers;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        sortOptions = false,
        description = "Runs a program on the reference, and prints its last state.",
        footer = "%nExample:%n  drisc-tck run programs/handler-table.drisc --trace")
final class RunCommand implements Callable<Integer> {
    private static final int FORMAT = 1;
    private static final int MOST_WORDS_SHOWN = 200;

    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = "A scenario file.")
    Path file = Path.of("");

    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "The most steps to run (default: the file's, or 1000000).")
    @Nullable
    Integer steps;

    @Option(names = "--trace", description = "Prints every step; with --json, on standard error.")
    boolean trace;

    @Option(names = "--json", description = "Prints the last state as JSON.")
    boolean json;

    @Mixin
    ChoiceOptions choices = new ChoiceOptions();

    RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (steps != null && steps < 1) {
            throw new IllegalArgumentException("--steps must be at least 1, not " + steps);
        }
        ScenarioFile read = Assembler.assemble(file.toString(), SourceText.read(file), choices.apply(Choices.DEFAULT));
        if (!(read.scenario() instanceof MachineScenario scenario)) {
            throw new IllegalArgumentException(file + " is for the "
                    + Names.of(read.scenario().port()) + " port, which runs no program; to see it, use: "
                    + Messages.command(List.of("replay", file.toString(), "reference")));
        }
        if (scenario.code().isEmpty() && scenario.memory().isEmpty()) {
            throw new IllegalArgumentException(file + " holds no instruction");
        }
        ProgramRun run = ProgramRun.of(read, steps == null ? scenario.steps() : steps);
        if (run.codeApart) {
            terminal.err()
                    .println(
                            "note: this program has code and data at the same addresses; they are kept apart, as in the course's interpreter");
        }
        if (trace) {
            StepPrinter.print(
                    scenario,
                    run.codeApart,
                    run.machine.steps() - (run.unhandled().isPresent() ? 1 : 0),
                    json ? terminal.err() : terminal.out());
        }
        if (json) {
            printJson(run);
        } else {
            printText(run);
        }
        terminal.out().flush();
        run.unhandled()
                .ifPresent(exception -> terminal.err()
                        .println(file + ": step " + run.machine.steps() + ", IC " + Printer.word(run.machine.ic())
                                + ": exception " + Names.of(exception.cause())
                                + (exception.address() == 0 ? "" : " at address " + Printer.word(exception.address()))
                                + (exception.cause() == Cause.ILLEGAL_INSTRUCTION ? " (is an END missing?)" : "")
                                + ", and R59 names no exception routine"));
        return run.unhandled().isPresent() ? Exit.DOES_NOT_CONFORM : Exit.OK;
    }

    private void printJson(ProgramRun run) {
        terminal.print(JsonOut.line(out -> {
            out.put("format", FORMAT)
                    .put("status", run.ending())
                    .put("steps", run.machine.steps())
                    .put("ic", run.machine.ic());
            out.values(
                    "registers",
                    Arrays.stream(run.machine.registers().toArray()).boxed().toList());
            out.object(
                    "memory",
                    () -> run.logicalMemory()
                            .forEach((address, value) -> out.put(Integer.toUnsignedString(address), value)));
            out.object(
                    "devices",
                    () -> run.machine.bus().devices().forEach((unit, words) -> out.values(unit.toString(), words)));
            run.unhandled()
                    .ifPresent(exception -> out.object(
                            "exception",
                            () -> out.put("cause", exception.cause())
                                    .put("address", Integer.toUnsignedLong(exception.address()))));
        }));
    }

    private void printText(ProgramRun run) {
        PrintWriter out = terminal.out();
        out.println(Names.of(run.ending()) + " after " + Words.count(run.machine.steps(), "step") + ", IC = "
                + Printer.word(run.machine.ic()));
        IntStream.range(0, Registers.COUNT)
                .filter(number -> run.machine.register(number) != 0)
                .forEach(number -> out.println("R" + number + " = " + run.machine.register(number)));
        SortedMap<Integer, Integer> memory = run.logicalMemory();
        memory.entrySet().stream()
                .limit(MOST_WORDS_SHOWN)
                .forEach(word -> out.println("[" + Integer.toUnsignedString(word.getKey()) + "] = " + word.getValue()));
        if (memory.size() > MOST_WORDS_SHOWN) {
            out.println("... and " + Words.count(memory.size() - MOST_WORDS_SHOWN, "more word")
                    + "; --json gives them all");
        }
        run.machine.bus().devices().forEach((unit, words) -> out.println("device " + unit + " = " + words));
    }
}
