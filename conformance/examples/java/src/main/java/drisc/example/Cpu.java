package drisc.example;

import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Registers;

/** The processor's state. */
final class Cpu {
    static final int PCB = 58;
    static final int EXCEPTION_HANDLER = 59;
    static final int ROUTINE = 60;
    static final int WORD1 = 61;
    static final int WORD2 = 62;
    static final int RETURN = 63;

    private final int[] registers = new int[64];
    int ic;
    int table = 0;
    boolean enabled = true;
    int mask = -1;

    Cpu(MachineScenario scenario) {
        ic = scenario.start();
        scenario.registers().forEach(this::set);
    }

    int get(int number) {
        return registers[number];
    }

    void set(int number, int value) {
        if (number != 0) {
            registers[number] = value;
        }
    }

    void enterExceptionHandler(Trap trap) {
        set(WORD1, trap.reason().code());
        set(WORD2, trap.address());
        set(RETURN, ic);
        ic = get(EXCEPTION_HANDLER);
    }

    Registers snapshot() {
        return Registers.of(registers);
    }
}
