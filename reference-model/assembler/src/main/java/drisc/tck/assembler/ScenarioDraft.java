package drisc.tck.assembler;

import drisc.tck.spi.Choices;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Page;
import drisc.tck.spi.Request;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** A copy of a machine scenario that can be edited. It starts without the text, which an edit would outdate. */
public class ScenarioDraft {
    public final Choices choices;
    public final Map<Integer, Integer> registers;
    public final Map<Integer, Instruction> code;
    public final Map<Integer, Integer> memory;
    public final List<Page> pages;
    public final List<Unit> units;
    public final List<Request> requests;
    public int start;
    public int steps;
    public String text = "";

    protected ScenarioDraft(MachineScenario scenario) {
        choices = scenario.choices();
        registers = new TreeMap<>(scenario.registers());
        code = new TreeMap<>(scenario.code());
        memory = new TreeMap<>(scenario.memory());
        pages = new ArrayList<>(scenario.pages());
        units = new ArrayList<>(scenario.units());
        requests = new ArrayList<>(scenario.requests());
        start = scenario.start();
        steps = scenario.steps();
    }

    public static MachineScenario edited(MachineScenario scenario, Consumer<ScenarioDraft> edit) {
        ScenarioDraft draft = new ScenarioDraft(scenario);
        edit.accept(draft);
        return draft.scenario();
    }

    public MachineScenario scenario() {
        return new MachineScenario(choices, start, steps, registers, code, memory, pages, units, requests, text);
    }
}
