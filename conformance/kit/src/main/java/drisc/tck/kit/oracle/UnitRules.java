package drisc.tck.kit.oracle;

import static drisc.tck.rules.Rule.COMMAND_PLAIN_WORDS;
import static drisc.tck.rules.Rule.DISK_BUSY;
import static drisc.tck.rules.Rule.DISK_LOGICAL;
import static drisc.tck.rules.Rule.DISK_PHYSICAL;
import static drisc.tck.rules.Rule.DISK_READS;
import static drisc.tck.rules.Rule.DISK_REFUSES;
import static drisc.tck.rules.Rule.DISK_SIGNALS;
import static drisc.tck.rules.Rule.DISK_WRITES;
import static drisc.tck.rules.Rule.DMA_PROGRESSES;
import static drisc.tck.rules.Rule.DMA_RACES;
import static drisc.tck.rules.Rule.EVEN_COMMAND;
import static drisc.tck.rules.Rule.EXACT_BLOCK;
import static drisc.tck.rules.Rule.FICTITIOUS_WORD;
import static drisc.tck.rules.Rule.ODD_COMMAND;
import static drisc.tck.rules.Rule.QUEUE_EMPTY;
import static drisc.tck.rules.Rule.QUEUE_FULL;
import static drisc.tck.rules.Rule.QUEUE_ORDER;
import static drisc.tck.rules.Rule.QUEUE_SIGNALS;
import static java.util.Objects.requireNonNull;

import drisc.tck.assembler.names.UnitKind;
import drisc.tck.machine.DiskUnit;
import drisc.tck.machine.QueueUnit;
import drisc.tck.rules.Rule;
import drisc.tck.spi.AccessKind;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Unit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The rules that each unit's hidden state has depended on so far; any may be why the unit later gives a wrong word. */
final class UnitRules {
    private final Geometry geometry;
    private final Map<Integer, Unit> units = new HashMap<>();
    private final Map<Integer, Deque<Rule>> histories = new HashMap<>();
    private final Map<Integer, Rule> directions = new HashMap<>();
    private final Set<Integer> usedWhileBusy = new HashSet<>();
    private final Map<Integer, Integer> moverOfWord = new HashMap<>();

    UnitRules(MachineScenario scenario) {
        this.geometry = scenario.choices().geometry();
        scenario.units().forEach(unit -> units.put(unit.id(), unit));
    }

    Unit.Disk disk(int id) {
        return (Unit.Disk) requireNonNull(units.get(id));
    }

    int capacity(int id) {
        Unit unit = units.get(id);
        return unit == null ? geometry.defaultCapacity() : unit.capacity();
    }

    /** Whether only the processor can have written that word. */
    boolean isPlain(MachineTrace.Access access) {
        Unit unit = units.get(access.module());
        return unit == null
                || (!(unit instanceof Unit.Command)
                        && access.offset() >= UnitKind.of(unit).specialWords());
    }

    /** The rule for the value of a word that a disk moves. */
    Rule valueMoved(int disk, int physical) {
        return usedWhileBusy.contains(physical) ? DMA_RACES : direction(disk);
    }

    /** Latest first. */
    List<Rule> history(int unit) {
        Deque<Rule> history = histories.get(unit);
        return history == null ? List.of() : List.copyOf(history);
    }

    private Rule direction(int disk) {
        return directions.getOrDefault(disk, DISK_READS);
    }

    /** The rules that make a queue or a disk raise its request, most specific first. */
    List<Rule> signalling(int id) {
        Unit unit = units.get(id);
        if (!(unit instanceof Unit.Queue || unit instanceof Unit.Disk)) {
            return List.of();
        }
        List<Rule> rules = new ArrayList<>(List.of(unit instanceof Unit.Queue ? QUEUE_SIGNALS : DISK_SIGNALS));
        if (unit instanceof Unit.Disk) {
            rules.addAll(history(id).contains(DISK_REFUSES) ? 0 : 1, history(id));
            rules.add(DMA_PROGRESSES);
        }
        return rules;
    }

    /** Notes a load or store, and gives the units' rules that decide it, most specific first. */
    List<Rule> access(StepFacts facts, MachineTrace.Access access, int physical) {
        int id = access.module();
        Unit unit = units.get(id);
        boolean stores = access.kind() == AccessKind.WRITE;
        boolean atZero = access.offset() == 0;
        boolean odd = (access.value() & 1) != 0;
        if (unit instanceof Unit.Command) {
            if (atZero) {
                note(id, !stores ? FICTITIOUS_WORD : odd ? ODD_COMMAND : EVEN_COMMAND);
            } else if (stores || history(id).isEmpty()) {
                note(id, COMMAND_PLAIN_WORDS);
            }
        } else if (unit instanceof Unit.Queue) {
            note(id, QUEUE_ORDER);
            if (atZero && !stores && access.value() == 0 && size(facts, id) == 0) {
                note(id, QUEUE_EMPTY);
            }
        } else if (unit instanceof Unit.Disk disk && stores) {
            if (facts.wasBusy) {
                note(id, DISK_BUSY);
            } else if (atZero) {
                start(facts, disk, odd);
            }
            return List.of();
        } else if (unit == null) {
            return race(facts, physical);
        }
        return history(id);
    }

    private void start(StepFacts facts, Unit.Disk disk, boolean toDisk) {
        int id = disk.id();
        histories.remove(id);
        directions.put(id, toDisk ? DISK_WRITES : DISK_READS);
        note(id, disk.table().isPresent() ? DISK_LOGICAL : DISK_PHYSICAL);
        boolean moves = facts.machine().bus().unit(id) instanceof DiskUnit unit
                && (unit.wordsLeft() > 0 || facts.dma.stream().anyMatch(word -> word.unit() == id));
        if (moves) {
            note(id, EXACT_BLOCK);
        }
        note(id, moves ? direction(id) : DISK_REFUSES);
    }

    private List<Rule> race(StepFacts facts, int physical) {
        List<DiskUnit> disks = facts.machine().bus().disks();
        if (disks.isEmpty() || disks.stream().noneMatch(DiskUnit::busy)) {
            return List.of();
        }
        usedWhileBusy.add(physical);
        Integer mover = moverOfWord.get(physical);
        if (mover == null) {
            return List.of();
        }
        note(mover, DMA_RACES);
        return List.of(DMA_RACES);
    }

    /** Notes the words that DMA moved on one side of the instruction. */
    void moved(StepFacts facts, boolean after, Provenance provenance) {
        for (MachineTrace.DmaWord word : facts.dma) {
            if (word.after() == after) {
                moverOfWord.put(word.address(), word.unit());
                if (usedWhileBusy.contains(word.address())) {
                    note(word.unit(), DMA_RACES);
                }
                provenance.wroteWord(word.address(), history(word.unit()));
            }
        }
    }

    /** Notes the queues that this step's arrivals have filled. */
    void watchQueues(StepFacts facts) {
        for (Unit unit : units.values()) {
            if (unit instanceof Unit.Queue queue) {
                boolean taking = facts.access != null
                        && facts.access.module() == unit.id()
                        && facts.access.offset() == 0
                        && facts.access.kind() == AccessKind.READ;
                int size = size(facts, unit.id());
                if (size + (taking && (size > 0 || requireNonNull(facts.access).value() != 0) ? 1 : 0)
                        >= queue.depth()) {
                    note(unit.id(), QUEUE_FULL);
                }
            }
        }
    }

    private static int size(StepFacts facts, int id) {
        return facts.machine().bus().unit(id) instanceof QueueUnit queue ? queue.size() : 0;
    }

    private void note(int unit, Rule rule) {
        Deque<Rule> history = histories.computeIfAbsent(unit, id -> new ArrayDeque<>());
        history.remove(rule);
        history.addFirst(rule);
    }
}
