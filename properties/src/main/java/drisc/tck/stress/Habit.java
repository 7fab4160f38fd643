package drisc.tck.stress;

import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Whatever a medley did once, kept as a loop that can be called again. Its requests and arrivals come again with it.
 *
 * @param code its instructions, as far as the first gap
 * @param steps those of one turn
 */
record Habit(int entry, List<Instruction> code, int steps) {
    /** A turn takes at least that many steps. */
    static Habit form(Stage stage, int leastSteps) {
        LiveProgram live = stage.live;
        live.quiet = true;
        stage.assignments.set(stage.operands.counter, 1);
        int entry = live.spare(4);
        live.run(Opcode.CALL, live.given(entry), stage.operands.link);
        boolean entered = live.here() == entry;
        int start = live.machine.steps();
        int earlier = live.events.size();
        while (live.machine.steps() < start + leastSteps) {
            Medley.anything(stage);
            live.moveToOpenGround();
        }
        List<LiveProgram.Event> events = List.copyOf(live.events.subList(earlier, live.events.size()));
        int counter = stage.operands.counter;
        int back = entry - live.here() - 1;
        if (!entered || !Opcode.IF_GT0.holds(back)) {
            throw new LiveProgram.Over();
        }
        live.run(
                List.of(
                        Instruction.of(Opcode.DEC, counter),
                        stage.phrases.flagged(Instruction.of(Opcode.IF_GT0, counter, back))),
                0);
        int steps = live.machine.steps() - start;
        live.run(Opcode.GOTO_R, stage.operands.link);
        live.moveToOpenGround();
        echo(live, entry, start, events);
        return new Habit(
                entry,
                IntStream.iterate(live.setting.hardware.main(entry), live.layout.code::containsKey, word -> word + 1)
                        .mapToObj(live.layout.code::get)
                        .toList(),
                steps);
    }

    private static void echo(LiveProgram live, int entry, int start, List<LiveProgram.Event> events) {
        live.beforeEachStep.add(() -> {
            if (live.here() == entry && live.cameFrom != entry) {
                events.forEach(event -> event.again().accept(event.step() - start));
            }
        });
    }
}
