package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.List;

/** Sites that jump, and sites that open and close the way for a request. */
final class ControlSites {
    private final Stage stage;
    private final LiveProgram live;
    private final Setting setting;
    private final SeededRandom random;

    ControlSites(Stage stage) {
        this.stage = stage;
        this.live = stage.live;
        this.setting = live.setting;
        this.random = stage.random;
    }

    Site jump() {
        Instruction hop = Instruction.of(Opcode.GOTO, 2);
        return switch (random.between(0, 5)) {
            case 0 -> new Site(Instruction.of(Opcode.GOTO, 1));
            case 1 -> new Site(hop, hop, Instruction.of(Opcode.GOTO, -1));
            default -> call();
        };
    }

    /** Its target changes in one bit. Some go by way of a second jump, and some calls overwrite their own target. */
    private Site call() {
        int link = live.given(0);
        Instruction back = Instruction.of(Opcode.GOTO_R, link);
        int usual = routine(random.coin() ? live.spare(40) : live.layout.border(), back);
        int target = live.given(usual);
        List<Instruction> code =
                switch (random.between(0, 3)) {
                    case 0 ->
                        List.of(Instruction.of(Opcode.MOVE, target, link), Instruction.of(Opcode.CALL, link, link));
                    case 1 -> {
                        int second = routine(live.spare(40), Instruction.of(Opcode.GOTO_R, target));
                        yield List.of(Instruction.of(Opcode.CALL, live.given(second), link));
                    }
                    default -> List.of(Instruction.of(Opcode.CALL, target, link));
                };
        return new Site(code, () -> {
            int bit = random.between(13, setting.has(Feature.MMU) ? 31 : 15);
            stage.siteOperands.change(target, routine(random.oneIn(4) ? usual : usual ^ (1 << bit), back));
        });
    }

    private int routine(int address, Instruction only) {
        live.layout.prepareForCode(address);
        live.write(address, List.of(stage.phrases.flagged(only)));
        return address;
    }

    Site gate() {
        if (!stage.routines.canInterrupt()) {
            return jump();
        }
        return switch (random.between(0, 6)) {
            case 0, 1 -> mask();
            case 2 -> waitint();
            case 3 -> new Site(Instruction.of(random.pick(Opcode.NOP, Opcode.EI, Opcode.DI)));
            case 4 -> {
                Instruction disabling = stage.phrases.computation().withFlags(true, false);
                yield new Site(random.pick(disabling, Instruction.of(Opcode.DI)), disabling, Instruction.of(Opcode.EI));
            }
            default -> new Site(stage.phrases.control(), () -> {});
        };
    }

    /** Some close only a window. */
    private Site mask() {
        int open = live.machine.unmasked();
        int usual = mask(random.pick(open, open, open & ~stage.routines.requesters()));
        int register = stage.siteOperands.with(usual);
        Instruction maskint = Instruction.of(Opcode.MASKINT, register);
        return new Site(
                usual == mask(open)
                        ? List.of(maskint)
                        : List.of(maskint, Instruction.of(Opcode.MASKINT, live.given(mask(open)))),
                () -> stage.siteOperands.change(
                        register,
                        random.oneIn(3) ? mask(open) : usual ^ mask(1 << random.pickFrom(setting.requesters))));
    }

    private int mask(int units) {
        return Snippets.mask(setting.declaration.choices(), units);
    }

    private Site waitint() {
        int unit = live.given(random.pickFrom(setting.requesters));
        Operands operands = stage.operands;
        return new Site(
                List.of(Instruction.of(Opcode.WAITINT, unit, 0, operands.variable(), operands.variable())), () -> {
                    boolean bad = setting.has(Feature.EXCEPTIONS) && random.oneIn(4);
                    stage.siteOperands.change(
                            unit, random.pickFrom(setting.requesters) + (bad ? 1 << random.between(5, 31) : 0));
                });
    }

    /** An instruction that the loop skips until its last turn but two. It changes the loop from inside. */
    Site late(int entry, List<Instruction> earlier) {
        int next = entry + earlier.size() + 2;
        Instruction earlierOne = random.pickFrom(earlier);
        Instruction once = setting.has(Feature.ENCODING) && random.oneIn(3)
                ? patch(random.pick(entry + random.between(0, earlier.size()), next + random.between(-1, 2)), next)
                : setting.has(Opcode.START_PROCESS) && random.oneIn(3)
                        ? Instruction.of(
                                Opcode.START_PROCESS,
                                live.given(live.layout.fork(next, wordOf(earlierOne))),
                                live.given(next))
                        : random.coin() ? shortening() : changeOfOperand(earlierOne);
        return new Site(Instruction.of(Opcode.IF_NE, stage.operands.counter, live.given(3), 2), once);
    }

    /** From {@code next} on the target may close the loop, which must still end. */
    private Instruction patch(int target, int next) {
        int counter = stage.operands.counter;
        Instruction patch =
                target < next ? stage.phrases.computation() : Instruction.of(Opcode.SUBI, counter, 2, counter);
        return Instruction.of(
                Opcode.STOREI,
                live.given(random.oneIn(3) ? live.layout.alias(target, 1) : target),
                0,
                live.given(patch.word()));
    }

    private Instruction shortening() {
        int counter = stage.operands.counter;
        return random.pick(
                Instruction.of(Opcode.MOVE, live.given(1), counter),
                Instruction.of(Opcode.SUBI, counter, 2, counter),
                Instruction.of(Opcode.LOADI, 0, stage.assignments.constant(1), counter));
    }

    private Instruction changeOfOperand(Instruction i) {
        if (!Phrases.accesses(i.op())) {
            return Instruction.of(Opcode.MOVE, live.given(Values.second(random)), i.a());
        }
        int word = random.coin() ? wordOf(i) : live.layout.alias(wordOf(i), 1);
        return Instruction.of(Opcode.STOREI, live.given(word), 0, stage.operands.counter);
    }

    private int wordOf(Instruction i) {
        return live.machine.register(i.a()) + live.machine.register(i.b()) + i.k();
    }
}
