package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import java.util.ArrayList;
import java.util.List;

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

    /** What can be done to the program's units. */
    final List<Runnable> onUnits = new ArrayList<>();

    Stage(Setting setting) {
        this.random = setting.random;
        this.live = new LiveProgram(setting);
        this.assignments = new Assignments(live);
        this.devices = new Devices(live);
        this.operands = new Operands(live, devices.words());
        this.phrases = new Phrases(live, operands);
        this.routines = new Routines(live, operands, phrases, assignments);
        this.transfers = new Transfers(live, assignments, operands, devices);
        onUnits.addAll(devices.actions(assignments, operands));
        onUnits.addAll(transfers.actions());
    }

    int size() {
        return live.setting.size;
    }
}
