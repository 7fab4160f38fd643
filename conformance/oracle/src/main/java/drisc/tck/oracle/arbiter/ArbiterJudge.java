package drisc.tck.oracle.arbiter;

import static drisc.tck.rules.Rule.ARB_1_ONE_AT_A_TIME;
import static drisc.tck.rules.Rule.ARB_2_LOSES_NONE;
import static drisc.tck.rules.Rule.ARB_3_REPEATS_NONE;
import static drisc.tck.rules.Rule.ARB_4_KEEPS_ORDER;
import static drisc.tck.rules.Rule.ARB_5_NEVER_IDLE;
import static drisc.tck.rules.Rule.ARB_6_READS_LAST_WRITE;
import static drisc.tck.rules.Rule.ARB_7_SETTLES_CONFLICTS;
import static java.util.Objects.requireNonNull;

import drisc.tck.oracle.evidence.Difference;
import drisc.tck.oracle.evidence.Evidence;
import drisc.tck.oracle.evidence.EvidenceBuilder;
import drisc.tck.oracle.evidence.Expectation;
import drisc.tck.oracle.evidence.Grounds;
import drisc.tck.rules.Rule;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.ArbiterScenario.Arrival;
import drisc.tck.spi.ArbiterTrace;
import drisc.tck.spi.ArbiterTrace.Served;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Judges each clock against what is legal in it, and not against one schedule. */
public final class ArbiterJudge {
    private final ArbiterScenario scenario;
    private final List<Arrival> arrivals;
    private final EvidenceBuilder evidence;
    private final Map<Integer, List<Served>> byClock;
    private final Set<Integer> everServed;
    private final Map<Integer, Deque<Integer>> waiting = new TreeMap<>();
    private final Set<Integer> unserved = new HashSet<>();
    private final Map<Integer, Integer> memory = new HashMap<>();
    private int cpuPassedOver;
    private int dmaPassedOver;

    public ArbiterJudge(ArbiterScenario scenario, ArbiterTrace trace, EvidenceBuilder evidence) {
        this.scenario = scenario;
        this.arrivals = scenario.arrivals();
        this.evidence = evidence;
        this.byClock = new HashMap<>(trace.served().stream().collect(Collectors.groupingBy(Served::clock)));
        this.everServed = trace.served().stream().map(Served::index).collect(Collectors.toSet());
    }

    public Evidence judge() {
        for (int clock = 1, next = 0; clock <= scenario.clocks(); clock++) {
            for (; next < arrivals.size() && arrivals.get(next).clock() == clock; next++) {
                waiting.computeIfAbsent(arrivals.get(next).source(), source -> new ArrayDeque<>())
                        .add(next);
                unserved.add(next);
            }
            judgeClock(clock, Objects.requireNonNullElse(byClock.remove(clock), List.of()));
        }
        if (!byClock.isEmpty()) {
            evidence.violated(
                    scenario.clocks(),
                    new Difference.Length(scenario.clocks(), Collections.min(byClock.keySet())),
                    Grounds.of(ARB_3_REPEATS_NONE));
        }
        return evidence.build(scenario.clocks());
    }

    private void judgeClock(int clock, List<Served> served) {
        boolean conflict = waiting.containsKey(ArbiterScenario.CPU) && waiting.size() > 1;
        List<Integer> heads = new ArrayList<>();
        List<Integer> legal = new ArrayList<>();
        for (Deque<Integer> queue : waiting.values()) {
            heads.add(queue.element());
            if (!conflict || mayWin(arrivals.get(queue.element()))) {
                legal.add(queue.element());
            }
        }
        boolean backlog = unserved.size() > heads.size();
        Grounds grounds = Grounds.of(ARB_3_REPEATS_NONE)
                .and(ARB_5_NEVER_IDLE)
                .and(ARB_2_LOSES_NONE)
                .andIf(backlog || heads.size() > 1, ARB_1_ONE_AT_A_TIME)
                .andIf(backlog, ARB_4_KEEPS_ORDER)
                .andIf(conflict, ARB_7_SETTLES_CONFLICTS);
        evidence.beginStep(grounds);
        Optional<Rule> broken = broken(served, legal);
        broken.ifPresent(rule -> evidence.violated(clock, new Difference.Outputs(), Grounds.of(rule)));
        boolean servedWell = broken.isEmpty() && !served.isEmpty();
        evidence.kept(servedWell ? grounds : Grounds.NONE);
        OptionalInt word = servedWell ? wordRead(arrivals.get(served.get(0).index())) : OptionalInt.empty();
        evidence.expect(() -> new Expectation.ArbiterClock(
                heads, servedWell ? List.of(served.get(0).index()) : legal, word));
        if (word.isPresent() && word.getAsInt() != served.get(0).value()) {
            evidence.violated(clock, new Difference.Outputs(), Grounds.of(ARB_6_READS_LAST_WRITE));
        } else if (word.isPresent()) {
            evidence.kept(Grounds.NONE.and(ARB_6_READS_LAST_WRITE, word.getAsInt() != 0));
        }
        for (Served each : served) {
            if (unserved.remove(each.index())) {
                serve(each.index(), conflict);
            }
        }
    }

    private OptionalInt wordRead(Arrival access) {
        return access.write() ? OptionalInt.empty() : OptionalInt.of(memory.getOrDefault(access.address(), 0));
    }

    private boolean mayWin(Arrival access) {
        boolean fromCpu = access.source() == ArbiterScenario.CPU;
        return switch (scenario.choices().arbitration()) {
            case DMA_FIRST -> !fromCpu;
            case CPU_FIRST -> fromCpu;
            case VARIABLE ->
                (fromCpu ? dmaPassedOver : cpuPassedOver) < scenario.choices().waitBound();
        };
    }

    /** An access that is passed over and never served was lost; only one that is served later was merely late. */
    private Optional<Rule> broken(List<Served> served, List<Integer> legal) {
        if (served.isEmpty()) {
            return legal.isEmpty()
                    ? Optional.empty()
                    : Optional.of(everServed.containsAll(legal) ? ARB_5_NEVER_IDLE : ARB_2_LOSES_NONE);
        }
        Set<Integer> once = new HashSet<>();
        for (Served each : served) {
            if (!unserved.contains(each.index()) || !once.add(each.index())) {
                return Optional.of(ARB_3_REPEATS_NONE);
            }
        }
        if (served.size() > 1) {
            return Optional.of(ARB_1_ONE_AT_A_TIME);
        }
        int index = served.get(0).index();
        int head = requireNonNull(waiting.get(arrivals.get(index).source())).element();
        if (head != index) {
            return Optional.of(everServed.contains(head) ? ARB_4_KEEPS_ORDER : ARB_2_LOSES_NONE);
        }
        return legal.contains(index)
                ? Optional.empty()
                : Optional.of(everServed.containsAll(legal) ? ARB_7_SETTLES_CONFLICTS : ARB_2_LOSES_NONE);
    }

    private void serve(int index, boolean conflict) {
        Arrival access = arrivals.get(index);
        requireNonNull(waiting.get(access.source())).remove(index);
        waiting.values().removeIf(Deque::isEmpty);
        boolean fromCpu = access.source() == ArbiterScenario.CPU;
        cpuPassedOver = conflict && !fromCpu ? cpuPassedOver + 1 : 0;
        dmaPassedOver = conflict && fromCpu ? dmaPassedOver + 1 : 0;
        if (access.write()) {
            memory.put(access.address(), access.value());
        }
    }
}
