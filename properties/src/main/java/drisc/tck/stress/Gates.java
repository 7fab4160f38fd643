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
    private static final List<List<Opcode>> KINDS = List.of(
            List.of(Opcode.ADD, Opcode.SUB, Opcode.MUL, Opcode.AND, Opcode.OR),
            List.of(Opcode.LOAD, Opcode.LOADI),
            List.of(Opcode.ADDI, Opcode.SUBI, Opcode.MULI, Opcode.DIVI, Opcode.MODI),
            List.of(Opcode.STORE, Opcode.STOREI),
            List.of(Opcode.IF_GT, Opcode.IF_NE, Opcode.IF_GT0, Opcode.IF_NE0),
            List.of(Opcode.MOVE, Opcode.INC, Opcode.CLEAR),
            List.of(Opcode.GOTO),
            List.of(Opcode.IF_LT, Opcode.IF_EQ, Opcode.IF_LT0, Opcode.IF_EQ0),
            List.of(Opcode.NOP));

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
                    switch (random.between(0, 6)) {
                        case 0, 1 -> stage.phrases.control();
                        case 2 -> List.of(Instruction.of(random.pick(Opcode.NOP, Opcode.EI, Opcode.DI)));
                        case 3 -> List.of(random.pickFrom(masks), masks.get(0));
                        case 4 ->
                            late(
                                    stage,
                                    random.pick(Instruction.of(Opcode.DI), Instruction.of(Opcode.EI), masks.get(1)));
                        case 5 -> List.of(random.pickFrom(masks));
                        default -> stage.phrases.next();
                    });
        }
        body.add(random.between(0, body.size()), masks.get(0).withFlags(false, random.coin()));
        loop(stage, body, 5);
    }

    /** The gate runs only in the last turns, so the code after it meets a state that it has never seen. */
    private static List<Instruction> late(Stage stage, Instruction gate) {
        int from = stage.live.given(stage.random.between(9, BUSY_TURNS));
        return List.of(Instruction.of(Opcode.IF_GT, stage.assignments.turns, from, 2), gate);
    }

    /** One instruction of each kind. In turn they disable, enable and test, and successive ordinals give each every role. */
    static void ofFlags(Stage stage, int ordinal) {
        if (!stage.routines.canInterrupt()) {
            return;
        }
        int pointer = stage.live.given(Operands.DATA);
        int value = stage.operands.variable();
        List<Instruction> body = new ArrayList<>();
        for (List<Opcode> kind : KINDS) {
            int role = (body.size() + ordinal) % 3;
            body.add(Phrases.instruction(stage.live.setting.oneOf(kind), pointer, 0, 1, value)
                    .withFlags(role == 0, role == 1));
        }
        loop(stage, body, 1);
    }

    /** In the busy turns a request comes in one idle step of that many. */
    private static void loop(Stage stage, List<Instruction> body, int requestOneIn) {
        LiveProgram live = stage.live;
        SeededRandom random = stage.random;
        live.quiet = true;
        live.beforeEachStep.add(() -> {
            int left = live.machine.register(stage.assignments.turns);
            if (left > 0 && left <= BUSY_TURNS && random.oneIn(stage.routines.isIdle() ? requestOneIn : 30)) {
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
