package drisc.tck.mutation;

import drisc.tck.generators.Generator;
import drisc.tck.generators.Generators;
import drisc.tck.kit.Settings;
import drisc.tck.machine.Listener;
import drisc.tck.machine.Machine;
import drisc.tck.machine.Reference;
import drisc.tck.machine.Schedule;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Opcode;
import java.util.HashSet;
import java.util.Set;

/** Which combinations of an instruction and the hidden state the generated programs meet. */
final class Situations implements Listener {
    private enum Pending {
        NONE,
        ALL_MASKED,
        UNMASKED
    }

    private record Situation(
            Opcode op, boolean di, boolean ei, boolean enabled, Pending pending, boolean dmaInFlight) {}

    static final int POSSIBLE = Opcode.values().length * 4 * 2 * Pending.values().length * 2;

    private final Set<Situation> met;
    private final Machine machine;

    private Situations(MachineScenario scenario, Set<Situation> met) {
        this.met = met;
        this.machine = new Machine(scenario, Schedule.STEADY, this);
    }

    /** How many the reference meets at the default budget. */
    static int met(long seed) {
        Set<Situation> met = new HashSet<>();
        Declaration declaration = new Reference().declaration();
        for (Generator generator : Generators.all()) {
            for (int i = 0; i < generator.count(Settings.DEFAULT_BUDGET); i++) {
                if (generator.scenario(seed, i, declaration) instanceof MachineScenario scenario) {
                    new Situations(scenario, met).machine.run(scenario.steps());
                }
            }
        }
        return met.size();
    }

    @Override
    public void executing(Instruction instruction) {
        int lines = machine.bus().lines();
        Pending pending =
                lines == 0 ? Pending.NONE : (lines & machine.unmasked()) == 0 ? Pending.ALL_MASKED : Pending.UNMASKED;
        met.add(new Situation(
                instruction.op(),
                instruction.di(),
                instruction.ei(),
                machine.enabled(),
                pending,
                machine.bus().disks().stream().anyMatch(disk -> disk.wordsLeft() > 0)));
    }
}
