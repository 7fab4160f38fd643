package drisc.example;

import drisc.tck.spi.MachineScenario;
import java.util.HashMap;
import java.util.Map;

/** The words of M and of the local memories, by physical address. Maps, because nearly all of them stay zero. */
final class Memory {
    private final Map<Integer, Integer> words = new HashMap<>();
    private final Map<Integer, Integer> written = new HashMap<>();

    Memory(MachineScenario scenario) {
        words.putAll(scenario.memory());
        scenario.code().forEach((physical, instruction) -> words.put(physical, instruction.word()));
    }

    int read(int physical) {
        return words.getOrDefault(physical, 0);
    }

    void write(int physical, int value) {
        words.put(physical, value);
        written.put(physical, value);
    }

    /** The last value of every word that the run wrote. */
    Map<Integer, Integer> written() {
        return written;
    }
}
