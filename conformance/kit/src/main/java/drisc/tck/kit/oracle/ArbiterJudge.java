package drisc.tck.kit.oracle;

import static drisc.tck.rules.Rule.KEEPS_ORDER;
import static drisc.tck.rules.Rule.LOSES_NONE;
import static drisc.tck.rules.Rule.NEVER_IDLE;
import static drisc.tck.rules.Rule.ONE_AT_A_TIME;
import static drisc.tck.rules.Rule.READS_LAST_WRITE;
import static drisc.tck.rules.Rule.REPEATS_NONE;
import static drisc.tck.rules.Rule.SETTLES_CONFLICTS;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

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
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Judges the arbiter port against what is legal at each clock, and not against one schedule. */
final class ArbiterJudge {
    private final ArbiterScenario scenario;
    private final List<Arrival> arrivals;
    private final Ledger ledger;
    private final Map<Integer, List<Served>> byClock = new HashMap<>();
    private final Set<Integer> everServed = new HashSet<>();
    private final Map<Integer, Deque<Integer>> waiting = new TreeMap<>();
    private final Map<Integer, Integer> memory = new HashMap<>();
    private int cpuPassedOver;
    private int dmaPassedOver;

    ArbiterJudge(ArbiterScenario scenario, ArbiterTrace trace, Ledger ledger) {
        this.scenario = scenario;
        this.arrivals = scenario.arrivals();
        this.ledger = ledger;
        for (Served served : trace.served()) {
            byClock.computeIfAbsent(served.clock(), clock -> new ArrayList<>()).add(served);
            everServed.add(served.index());
        }
    }

    Verdict judge() {
        int arrived = 0;
        for (int clock = 1; clock <= scenario.clocks() && !ledger.diverged(); clock++) {
            int firstNew = arrived;
            while (arrived < arrivals.size() && arrivals.get(arrived).clock() == clock) {
                waiting.computeIfAbsent(arrivals.get(arrived).source(), source -> new ArrayDeque<>())
                        .add(arrived);
                arrived++;
            }
            judgeClock(clock, IntStream.range(firstNew, arrived).boxed().toList());
        }
        if (!ledger.diverged() && !byClock.isEmpty()) {
            ledger.diverge(
                    scenario.clocks(),
                    "the clocks in which M serves",
                    "1 to " + scenario.clocks(),
                    "clock " + Collections.min(byClock.keySet()),
                    List.of(REPEATS_NONE));
        }
        return ledger.close(scenario.clocks());
    }

    private void judgeClock(int clock, List<Integer> newcomers) {
        List<Served> served = Objects.requireNonNullElse(byClock.remove(clock), List.of());
        List<Integer> heads = waiting.values().stream().map(Deque::element).toList();
        boolean conflict = waiting.containsKey(ArbiterScenario.CPU) && waiting.size() > 1;
        List<Integer> legal = heads.stream()
                .filter(index -> !conflict || mayWin(arrivals.get(index)))
                .toList();
        ledger.exercise(rules(heads, conflict));
        Signals expected = new Signals()
                .put(
                        "served",
                        legal.isEmpty()
                                ? "none"
                                : legal.stream().map(this::name).collect(joining(" or ")));
        Signals observed = new Signals()
                .put(
                        "served",
                        served.isEmpty()
                                ? "none"
                                : served.stream()
                                        .limit(8)
                                        .map(each -> name(each.index()))
                                        .collect(joining(" and ")));
        Rule broken = broken(served, legal);
        if (broken != null) {
            ledger.diverge(clock, expected, observed, List.of(broken));
        } else if (!served.isEmpty()) {
            ledger.hits.addAll(rules(heads, conflict));
            ledger.witness();
            expected.put("served", name(served.get(0).index()));
            serve(clock, served.get(0), conflict, expected, observed);
        }
        ledger.frame(clock, () -> {
            String arriving = newcomers.isEmpty()
                    ? "none"
                    : newcomers.stream().map(this::name).collect(joining(", "));
            Signals inputs = new Signals()
                    .put("arrives", arriving)
                    .put("processor waits", heads.stream().anyMatch(index -> fromCpu(arrivals.get(index))))
                    .put("DMA bus waits", heads.stream().anyMatch(index -> !fromCpu(arrivals.get(index))));
            return new Frame(clock, "arrives: " + arriving, inputs.values, expected.values, observed.values);
        });
    }

    private List<Rule> rules(List<Integer> heads, boolean conflict) {
        List<Rule> rules = new ArrayList<>();
        if (conflict) {
            rules.add(SETTLES_CONFLICTS);
        }
        if (waiting.values().stream().anyMatch(queue -> queue.size() > 1)) {
            rules.addAll(List.of(KEEPS_ORDER, ONE_AT_A_TIME));
        } else if (heads.size() > 1) {
            rules.add(ONE_AT_A_TIME);
        }
        rules.addAll(List.of(LOSES_NONE, NEVER_IDLE, REPEATS_NONE));
        return rules;
    }

    private boolean mayWin(Arrival access) {
        int bound = scenario.choices().waitBound();
        return switch (scenario.choices().arbitration()) {
            case DMA_FIRST -> !fromCpu(access);
            case CPU_FIRST -> fromCpu(access);
            case VARIABLE -> (fromCpu(access) ? dmaPassedOver : cpuPassedOver) < bound;
        };
    }

    /** An access that is passed over and never served was lost; only one that is served later was merely late. */
    private @Nullable Rule broken(List<Served> served, List<Integer> legal) {
        if (served.isEmpty()) {
            return legal.isEmpty() ? null : everServed.containsAll(legal) ? NEVER_IDLE : LOSES_NONE;
        }
        if (served.stream().map(Served::index).distinct().count() < served.size()
                || !served.stream().allMatch(each -> waits(each.index()))) {
            return REPEATS_NONE;
        }
        if (served.size() > 1) {
            return ONE_AT_A_TIME;
        }
        int index = served.get(0).index();
        int head = requireNonNull(waiting.get(arrivals.get(index).source())).element();
        if (head != index) {
            return everServed.contains(head) ? KEEPS_ORDER : LOSES_NONE;
        }
        return legal.contains(index) ? null : everServed.containsAll(legal) ? SETTLES_CONFLICTS : LOSES_NONE;
    }

    private boolean waits(int index) {
        return waiting.values().stream().anyMatch(queue -> queue.contains(index));
    }

    private void serve(int clock, Served served, boolean conflict, Signals expected, Signals observed) {
        Arrival access = arrivals.get(served.index());
        Deque<Integer> queue = requireNonNull(waiting.get(access.source()));
        queue.remove();
        if (queue.isEmpty()) {
            waiting.remove(access.source());
        }
        cpuPassedOver = conflict && !fromCpu(access) ? cpuPassedOver + 1 : 0;
        dmaPassedOver = conflict && fromCpu(access) ? dmaPassedOver + 1 : 0;
        if (access.write()) {
            memory.put(access.address(), access.value());
            return;
        }
        int value = memory.getOrDefault(access.address(), 0);
        expected.put("word read", value);
        observed.put("word read", served.value());
        ledger.exercised.add(READS_LAST_WRITE);
        if (value != served.value()) {
            ledger.diverge(clock, expected, observed, List.of(READS_LAST_WRITE));
        } else if (value != 0) {
            ledger.hits.add(READS_LAST_WRITE);
        }
    }

    private static boolean fromCpu(Arrival access) {
        return access.source() == ArbiterScenario.CPU;
    }

    private String name(int index) {
        if (index < 0 || index >= arrivals.size()) {
            return "#" + index + " (no such access)";
        }
        return "#" + index
                + (fromCpu(arrivals.get(index))
                        ? " (cpu)"
                        : " (unit " + arrivals.get(index).source() + ")");
    }
}
