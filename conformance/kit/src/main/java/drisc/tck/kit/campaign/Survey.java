package drisc.tck.kit.campaign;

import drisc.tck.assembler.ScenarioDraft;
import drisc.tck.drivers.Driver;
import drisc.tck.drivers.Outcome;
import drisc.tck.generators.Probes;
import drisc.tck.oracle.Oracle;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Trace;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the instructions that a simulator lacks without saying so. It is then checked as if it had said so, whether they
 * do nothing, throw, exit or hang; only their own rules fail for it.
 */
public final class Survey {
    /** A simulator that stops on the first few, and has answered nothing, has something else wrong with it. */
    private static final int STOPS_IF_NOTHING_WORKS = 3;

    /** Each comes after those that its probes use. */
    private static final List<Opcode> ORDER = Stream.concat(
                    Stream.of(
                            Opcode.END,
                            Opcode.NOP,
                            Opcode.ADD,
                            Opcode.INC,
                            Opcode.DEC,
                            Opcode.MOVE,
                            Opcode.LOAD,
                            Opcode.LOADI,
                            Opcode.GOTO),
                    Stream.of(Opcode.values()))
            .distinct()
            .toList();

    private record Run(MachineScenario scenario, Outcome outcome) {}

    private final Driver driver;
    private final Oracle oracle;
    private final Map<Opcode, Run> absent = new LinkedHashMap<>();
    private boolean anyAnswer;

    public Survey(Driver driver, Oracle oracle) {
        this.driver = driver;
        this.oracle = oracle;
    }

    /** Returns whether the simulator answered at all. */
    public boolean run() {
        for (Opcode op : ORDER) {
            if (anyAnswer || absent.size() < STOPS_IF_NOTHING_WORKS) {
                probe(op);
            }
        }
        absent.keySet().removeIf(op -> !anyAnswer);
        return anyAnswer;
    }

    /** Adds the failure that shows each missing instruction, as that oracle sees it. */
    public void addTo(Tally tally, Oracle judge) {
        absent.forEach((op, run) -> tally.absent(
                op, run.scenario(), run.outcome(), Failure.evidence(judge, run.scenario(), run.outcome())));
    }

    /** The declaration, with the instructions found so far missing too. */
    public Declaration declaration() {
        Set<Opcode> missing = new HashSet<>(oracle.declaration().missingOpcodes());
        missing.addAll(absent.keySet());
        return oracle.declaration().withMissingOpcodes(missing);
    }

    private void probe(Opcode op) {
        Oracle screen = new Oracle(declaration());
        Run shown = null;
        for (MachineScenario scenario : Probes.of(op, screen.declaration())) {
            if (screen.screen(scenario).isPresent()) {
                continue;
            }
            Outcome outcome = driver.run(scenario);
            boolean right = false;
            if (outcome instanceof Outcome.Answered answered) {
                anyAnswer = true;
                if (!isLikeANop(op, scenario, answered.trace())) {
                    return;
                }
                right = endsRightly(scenario, answered.trace());
            }
            if (shown == null && !right) {
                shown = new Run(scenario, outcome);
            }
            if (outcome instanceof Outcome.Trouble trouble && trouble.restarted()) {
                break;
            }
        }
        if (shown != null) {
            absent.put(op, shown);
        }
    }

    private boolean isLikeANop(Opcode op, MachineScenario s, Trace trace) {
        if (op == Opcode.END) {
            return trace instanceof MachineTrace given
                    && given.status() != MachineTrace.Status.END
                    && given.ic() != s.start();
        }
        return endsRightly(
                ScenarioDraft.edited(
                        s,
                        draft -> draft.code.replaceAll((address, i) -> i.op() == op ? Instruction.of(Opcode.NOP) : i)),
                trace);
    }

    /** Memory is looked at only where no load brings a stored word back, as the trace may misreport it. */
    private boolean endsRightly(MachineScenario scenario, Trace trace) {
        Set<Opcode> held =
                scenario.code().values().stream().map(Instruction::op).collect(Collectors.toSet());
        Set<Observation> shown = new HashSet<>(oracle.declaration().observations());
        shown.retainAll(
                held.contains(Opcode.LOAD) || held.contains(Opcode.LOADI) ? Set.of() : Set.of(Observation.MEMORY));
        return new Oracle(oracle.declaration().withMissingOpcodes(Set.of()).withObservations(shown))
                .judge(scenario, trace)
                .conforms();
    }
}
