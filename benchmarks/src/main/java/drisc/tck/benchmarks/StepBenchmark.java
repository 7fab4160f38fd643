package drisc.tck.benchmarks;

import drisc.tck.assembler.Assembler;
import drisc.tck.machine.Listener;
import drisc.tck.machine.Machine;
import drisc.tck.machine.Schedule;
import drisc.tck.spi.MachineScenario;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Steps a second of the untraced reference, on a loop that loads, computes, stores and jumps. */
@State(Scope.Benchmark)
@Fork(value = 2, jvmArgs = "-XX:+UseSerialGC")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class StepBenchmark {
    static final String LOOP = """
            top: ANDI R1,#255,R2
                 LOADI R2,#1000,R3
                 ADD R3,R1,R3
                 STOREI R2,#1000,R3
                 INC R1
                 IF!= R1,R0,top
            """;
    private static final int STEPS = 1_000_000;

    private final MachineScenario scenario =
            (MachineScenario) Assembler.assemble("loop", LOOP).scenario();

    @Benchmark
    @OperationsPerInvocation(STEPS)
    public int steps() {
        Machine machine = new Machine(scenario, Schedule.STEADY, Listener.DEAF);
        machine.run(STEPS);
        return machine.register(3);
    }
}
