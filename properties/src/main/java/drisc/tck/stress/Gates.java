package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A loop that opens and closes the way for a request. None comes until a simulator may have optimised it, and then many do. */
final class Gates {
    private static final int BUSY_TURNS = 24;
    private static final int LENGTH = 11;

    private Gates() {}

    static void run(Stage stage) {
        if (!stage.routines.canInterrupt()) {
            return;
        }
        LiveProgram live = stage.live;
        SeededRandom random = stage.random;
        int open = live.machine.unmasked();
        List<Instruction> masks = Stream.of(
                        open,
                        open & ~stage.routines.requesters(),
                        open & ~(1 << random.pickFrom(live.setting.requesters)))
                .map(units -> Snippets.mask(live.setting.declaration.choices(), units))
                .map(mask -> Instruction.of(Opcode.MASKINT, live.given(mask)))
                .toList();
        List<Instruction> body = new ArrayList<>();
        while (body.size() < LENGTH) {
            body.addAll(
                    switch (random.between(0, 5)) {
                        case 0, 1 -> stage.phrases.control();
                        case 2 -> List.of(Instruction.of(random.pick(Opcode.NOP, Opcode.EI, Opcode.DI)));
                        case 3 -> List.of(random.pickFrom(masks), masks.get(0));
                        case 4 -> List.of(random.pickFrom(masks));
                        default -> stage.phrases.next();
                    });
        }
        body.add(random.between(0, body.size()), masks.get(0).withFlags(false, random.coin()));
        live.quiet = true;
        live.beforeEachStep.add(() -> {
            int left = live.machine.register(stage.assignments.turns);
            if (left > 0 && left <= BUSY_TURNS && random.oneIn(stage.routines.isIdle() ? 5 : 30)) {
                stage.routines.request(0);
            }
        });
        stage.assignments.repeat(
                stage.size() + BUSY_TURNS,
                3 * body.size(),
                live.setting.oneOf(Opcode.IF_GT0, Opcode.IF_NE0),
                turns -> body);
    }
}
