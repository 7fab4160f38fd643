package drisc.tck.kit.oracle;

import static drisc.tck.rules.Rule.ONLY_DESTINATION;

import drisc.tck.machine.Mmu;
import drisc.tck.rules.Rule;
import drisc.tck.spi.AccessKind;
import drisc.tck.spi.AddressTrace;
import drisc.tck.spi.MachineScenario;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rules that last wrote each word and register, to blame when a wrong value shows only later. */
final class Provenance {
    private final MachineScenario scenario;
    private final Map<Integer, List<Rule>> words = new LinkedHashMap<>();
    private final Map<Integer, List<Rule>> registers = new HashMap<>();
    private final Deque<Rule> couldStray = new ArrayDeque<>(List.of(ONLY_DESTINATION));

    Provenance(MachineScenario scenario) {
        this.scenario = scenario;
    }

    /** The physical addresses of those of the PCB's four words that can be reached. */
    static List<Integer> pcbWords(StepFacts facts) {
        Mmu mmu = facts.machine().bus().mmu();
        List<Integer> found = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            if (mmu.answer(facts.machine().table(), facts.pcb + i, i == 0 ? AccessKind.READ : AccessKind.WRITE)
                    instanceof AddressTrace.Route route) {
                found.add(mmu.physical(route.module(), route.offset()));
            }
        }
        return found;
    }

    void wroteWord(int physical, List<Rule> rules) {
        words.put(physical, rules);
        mightWrite(rules);
    }

    /** These rules forbid a write, or say where one goes; so a word changed elsewhere may be their doing. */
    void mightWrite(List<Rule> rules) {
        for (int i = rules.size() - 1; i >= 0; i--) {
            couldStray.remove(rules.get(i));
            couldStray.addFirst(rules.get(i));
        }
    }

    void wroteRegister(int number, List<Rule> rules) {
        registers.put(number, rules);
    }

    List<Rule> ofWord(int physical) {
        return words.getOrDefault(physical, List.of());
    }

    List<Rule> ofRegister(int number) {
        return registers.getOrDefault(number, List.of());
    }

    /** Latest first. */
    List<Rule> strayWriters() {
        return List.copyOf(couldStray);
    }

    /** Whether the scenario or the run has put data there, as opposed to an instruction or nothing. */
    boolean holdsData(int physical) {
        return words.containsKey(physical) || scenario.memory().containsKey(physical);
    }
}
