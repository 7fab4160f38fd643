package drisc.tck.spi;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A program, its first state, and what the units will do.
 *
 * @param start the first IC, a logical address under table 0
 * @param steps the most steps to run
 * @param registers first values by register number
 * @param code instructions by physical address; without a {@link Page}, that is the logical one plus {@link Geometry#mainBase()}
 * @param memory first values of data words by physical address
 * @param requests in the order of their steps
 * @param text all of this as assembly text if {@link Form#TEXT} was declared, and empty otherwise
 */
public record MachineScenario(
        Choices choices,
        int start,
        int steps,
        Map<Integer, Integer> registers,
        Map<Integer, Instruction> code,
        Map<Integer, Integer> memory,
        List<Page> pages,
        List<Unit> units,
        List<Request> requests,
        String text)
        implements Scenario {

    public MachineScenario {
        registers = Collections.unmodifiableSortedMap(new TreeMap<>(registers));
        code = Collections.unmodifiableSortedMap(new TreeMap<>(code));
        memory = Collections.unmodifiableSortedMap(new TreeMap<>(memory));
        pages = List.copyOf(pages);
        units = List.copyOf(units);
        requests = List.copyOf(requests);
    }

    @Override
    public PortKind port() {
        return PortKind.MACHINE;
    }
}
