package drisc.tck.benchmarks;

import drisc.tck.assembler.Assembler;
import drisc.tck.drivers.intake.HostJar;
import drisc.tck.kit.Settings;
import drisc.tck.mutation.catalogue.Catalogue;
import drisc.tck.mutation.catalogue.Variant;
import drisc.tck.protocol.JsonOut;
import drisc.tck.protocol.ScenarioWriter;
import drisc.tck.spi.Form;
import drisc.tck.spi.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Prints the table of docs/speed.md. */
final class Speed {
    private static final int RUNS = 3;
    private static final int LONG_RUN = 500_000_000;

    private final Workbench bench;

    Speed(Workbench bench) {
        this.bench = bench;
    }

    void print() throws IOException, InterruptedException, RunnerException {
        Timing reference = check("reference", "reference");
        Path jar = HostJar.origin(drisc.example.ExampleSimulator.class);
        check("the Java example's jar", jar);
        check("the Python example", bench.example("python"));
        quick("reference", "reference");
        quick("the Java example's jar", jar);
        quick("the Python example", bench.example("python"));
        handout();
        failing();
        row(
                "run, a short program",
                Timing.of(4 * RUNS - 1, 0, bench.kit("run", bench.root().resolve("programs/handler-table.drisc"))));
        steps();
        row("verify, three requests over 100 steps each on a program of 200", verify());
        row(
                "ten times the scenarios",
                Timing.of(1, 0, bench.kit("check", "reference", "--budget", 10 * Settings.DEFAULT_BUDGET))
                        .against(reference));
        row("ten times the program", straightProgram(500_000).against(straightProgram(50_000)));
    }

    private static void row(String work, Object result) {
        System.out.println("| " + work + " | " + result + " |");
    }

    /** Returns the time with no saved search. */
    private Timing check(String name, Object target) throws IOException, InterruptedException {
        List<Timing> times = Timing.inTurn(
                RUNS,
                0,
                List.of(
                        bench.released("check", target),
                        bench.kitWithNoSavedSearch("check", target),
                        bench.kit("check", target)));
        row("check, " + name + ", against the release", times.get(2).against(times.get(0)));
        row("the same with no saved search", times.get(1).against(times.get(0)));
        return times.get(1);
    }

    private void quick(String name, Object target) throws IOException, InterruptedException {
        row(
                "check --quick --rules MASK-5, " + name,
                Timing.of(RUNS, 0, bench.kit("check", target, "--quick", "--rules", "MASK-5")));
    }

    private void handout() throws IOException, InterruptedException {
        Timing.of(
                1,
                0,
                bench.kit("handout", "--rubric", bench.root().resolve("rubrics/one-week.toml"), "--out", "handout"));
        Object[] check = {"check", bench.example("java-buggy"), "--rubric", "handout/rubric.toml"};
        List<Timing> times = Timing.inTurn(
                RUNS + 2, 1, List.of(bench.command(List.of("sh", "handout/drisc-tck"), check), bench.kit(check)));
        row(
                "a student's check, by the handout's launcher against the checkout's",
                times.get(0).against(times.get(1)));
    }

    private void failing() throws IOException, InterruptedException {
        Path passing = Catalogue.legal().get(0).writeSources(bench.work().resolve("passing"));
        Variant fault = Catalogue.faulty().stream()
                .filter(each -> each.name().equals("ei-resets-mask"))
                .findFirst()
                .orElseThrow();
        Path failing = fault.writeSources(bench.work().resolve("failing"));
        row(
                "a failing check against a passing one, both from sources",
                Timing.of(RUNS, 1, bench.kit("check", failing))
                        .against(Timing.of(RUNS, 0, bench.kit("check", passing))));
    }

    private void steps() throws IOException, InterruptedException, RunnerException {
        Result<?> warm = new Runner(new OptionsBuilder()
                        .include(StepBenchmark.class.getName())
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle()
                .getPrimaryResult();
        Scenario loop = Assembler.assemble("loop", StepBenchmark.LOOP + "steps " + LONG_RUN)
                .scenario();
        Path input = Files.write(
                bench.work().resolve("loop"),
                JsonOut.line(out -> ScenarioWriter.write(out, 1, loop, Set.of(Form.WORDS))));
        double inC = LONG_RUN
                / Timing.of(
                                RUNS,
                                0,
                                new ProcessBuilder(bench.example("c/run").toString(), "--final-only")
                                        .redirectInput(input.toFile()))
                        .seconds();
        row(
                "the reference, untraced and warm",
                String.format(
                        Locale.ROOT,
                        "%.0f +/- %.0f million steps a second; %.2f times the C example's %.0f",
                        warm.getScore() / 1e6,
                        warm.getScoreError() / 1e6,
                        warm.getScore() / inC,
                        inC / 1e6));
    }

    /** No two of the program's instructions share an address, so no return address is like another. */
    private Timing verify() throws IOException, InterruptedException {
        String program = """
                regval Rtab_int table
                table: data 1000 handler handler handler
                regval 60 routine
                irq 1..100 1 0 0
                irq 1..100 2 1 0
                irq 1..100 3 2 0
                expect regval Rsum 199
                expect data 1010 1 1 1
                %s
                END
                routine: LOAD Rtab_int, Revent, Rhandler, DI
                CALL Rhandler, Rret_handler
                GOTO Rret_prog, EI
                handler: LOAD Revent, #1010, Rcount
                INC Rcount
                STORE Revent, #1010, Rcount
                GOTO Rret_handler
                """.formatted("INC Rsum\n".repeat(199));
        return Timing.of(
                RUNS, 0, bench.kit("verify", Files.writeString(bench.work().resolve("three-requests.drisc"), program)));
    }

    private Timing straightProgram(int length) throws IOException, InterruptedException {
        return Timing.of(
                RUNS,
                0,
                bench.kit(
                        "run",
                        Files.writeString(
                                bench.work().resolve("long.drisc"), "ADDI R1,#1,R1\n".repeat(length) + "END\n")));
    }
}
