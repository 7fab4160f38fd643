package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.List;

/** Accesses at an even spacing, which after that many turns run into something else: another page, a unit's edge, a special word. */
final class Streams {
    private Streams() {}

    static void run(Stage stage) {
        int turns = stage.size();
        SeededRandom random = stage.random;
        LiveProgram live = stage.live;
        int pointer = stage.operands.pointer();
        stage.live.quiet = stage.devices.words().isEmpty();
        for (int left = turns > 40 ? 2 : 4; left > 0; left--) {
            int stride = random.pick(1, 1, 1, -1, -1, 2, -2);
            int end = stage.operands.places.get(0);
            List<Unit.Memory> memories = live.setting.units(Unit.Memory.class);
            if (!memories.isEmpty()) {
                stride = Math.abs(stride);
                end = stage.devices.address(memories.get(0), memories.get(0).capacity() - 1) + 1;
            } else if (stage.devices.words().isEmpty()) {
                end = live.layout.border() - (stride < 0 ? 1 : 0);
            }
            int before = random.oneIn(4) ? -1 : 2;
            boolean stores = left % 2 == 0 && !random.oneIn(4);
            int k = random.pick(0, 0, 5 * stride);
            int register = stores
                    ? random.pick(stage.assignments.turns, stage.assignments.turns, 0)
                    : stage.operands.variable();
            Instruction access = Instruction.of(stores ? Opcode.STOREI : Opcode.LOADI, pointer, k, register);
            stage.assignments.walk(turns + 1 + before, access, pointer, end - turns * stride - k, stride);
            // The words that the stream would come to next are read, and one may have changed.
            if (random.coin()) {
                live.run(Opcode.STOREI, pointer, k + random.pick(0, 0, stride), live.given(random.marker()));
            }
            for (int ahead = 0; ahead < 3; ahead++) {
                live.run(Opcode.LOADI, pointer, k + ahead * stride, stage.operands.variable());
            }
            stage.assignments.load(end, stage.operands.variable());
        }
    }
}
