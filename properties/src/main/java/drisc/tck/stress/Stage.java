package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A stress program under way, with all that writes its instructions. */
final class Stage {
    final SeededRandom random;
    final LiveProgram live;
    final Assignments assignments;
    final Operands operands;
    final Phrases phrases;
    final Routines routines;
    final Devices devices;
    final Transfers transfers;

    final SiteOperands siteOperands;
    final Writes writes;

    /** What can be done to the program's units. */
    final List<Runnable> onUnits = new ArrayList<>();

    /** The actions that are to go otherwise than in earlier attempts at this program, each as often as it has led nowhere. */
    private final List<Integer> deadEnds;

    private int actions;

    Stage(Setting setting) {
        this(setting, List.of());
    }

    Stage(Setting setting, List<Integer> deadEnds) {
        this.deadEnds = deadEnds;
        this.random = setting.random;
        this.live = new LiveProgram(setting);
        this.assignments = new Assignments(live);
        this.devices = new Devices(live);
        this.operands = new Operands(live, devices.words());
        this.phrases = new Phrases(setting, operands);
        this.routines = new Routines(live, operands, phrases, assignments);
        this.transfers = new Transfers(live, assignments, operands, devices);

        this.siteOperands = new SiteOperands(live, assignments);
        this.writes = new Writes(this);
        onUnits.addAll(devices.actions(assignments, operands));
        onUnits.addAll(transfers.actions());
    }

    /** Does nothing if the program has no such unit. */
    <U extends Unit> void first(Class<U> kind, Consumer<U> action) {
        live.setting.units(kind).stream().findFirst().ifPresent(action);
    }

    /** Repeats the action until the program has taken that many steps in all. */
    void until(int steps, Runnable action) {
        while (live.machine.steps() < steps) {
            beginAction();
            action.run();
        }
    }

    /** Marks a point from which another attempt can go another way. */
    void beginAction() {
        actions++;
        deadEnds.stream().filter(action -> action == actions).forEach(action -> random.bits());
    }

    /** The number of the action under way, or 0 before the first. */
    int action() {
        return actions;
    }

    int size() {
        return live.setting.size;
    }
}
