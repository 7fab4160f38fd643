package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;

/** Accesses at an even spacing, which after that many turns run into something else: another page, a unit's edge, a special word. */
final class Streams {
    private Streams() {}

    static void run(Stage stage) {
        stage.live.quiet = stage.devices.words().isEmpty();
        for (int left = stage.size() > 100 ? 1 : stage.size() > 40 ? 2 : 4; left > 0; left--) {
            walk(stage, stage.random.coin());
        }
    }

    private static void walk(Stage stage, boolean stores) {
        int turns = stage.size();
        SeededRandom random = stage.random;
        LiveProgram live = stage.live;
        int stride = random.pick(1, 1, 1, -1, -1, 2, -2);
        int end = stage.operands.places.get(0);
        List<Unit.Memory> memories = live.setting.units(Unit.Memory.class);
        if (!memories.isEmpty()) {
            stride = Math.abs(stride);
            end = stage.devices.address(memories.get(0), memories.get(0).capacity() - 1) + 1;
        } else if (stage.devices.words().isEmpty()) {
            stride *= turns < 20 && live.setting.has(Feature.MMU) ? random.pick(1, 1, 64, 256, 256, 1024) : 1;
            end = live.layout.border() - (stride < 0 ? 1 : 0);
            if (random.coin()) {
                live.layout.deny(live.machine.table(), end, stores);
            }
            live.layout.fillAt(end, random::marker);
        }

        int pointer = stage.operands.pointer();
        int k = Math.abs(stride) > 2 ? 0 : random.pick(0, 0, 5 * stride);
        int register =
                stores ? random.pick(stage.assignments.turns, stage.assignments.turns, 0) : stage.operands.variable();
        List<Instruction> body =
                new ArrayList<>(List.of(Instruction.of(stores ? Opcode.STOREI : Opcode.LOADI, pointer, k, register)));
        if (!stores && random.oneIn(3)) {
            body.add(Instruction.of(
                    Opcode.STOREI,
                    pointer,
                    k + Integer.signum(stride) * random.pick(1, 1, 2),
                    stage.assignments.turns));
        }
        boolean stepsFirst = random.oneIn(3);
        body.add(stepsFirst ? 0 : body.size(), Phrases.stepping(live, pointer, stride));
        stage.assignments.set(pointer, end - (stepsFirst ? turns + 1 : turns) * stride - k);
        stage.assignments.repeat(turns + (random.oneIn(4) ? 0 : 3), 10, counter -> body);

        // The words that the stream would come to next are read, and one may have changed.
        int step = Integer.signum(stride) * Math.min(2, Math.abs(stride));
        if (random.coin()) {
            live.run(Opcode.STOREI, pointer, k + random.pick(0, 0, step), live.given(random.marker()));
        }
        for (int ahead = 0; ahead < 3; ahead++) {
            live.run(Opcode.LOADI, pointer, k + ahead * step, stage.operands.variable());
        }
        stage.assignments.load(end, stage.operands.variable());
    }
}
