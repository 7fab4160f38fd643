package drisc.tck.generators;

import static drisc.tck.rules.Rule.ABSENT_UNIT_TRAPS;
import static drisc.tck.rules.Rule.CAPACITY_TRAPS;
import static drisc.tck.rules.Rule.EMPTY_WORD_TRAPS;
import static drisc.tck.rules.Rule.EXCEPTION_IS_PRECISE;
import static drisc.tck.rules.Rule.EXCEPTION_KEEPS_ENABLE;
import static drisc.tck.rules.Rule.EXCEPTION_LINKAGE;
import static drisc.tck.rules.Rule.EXCEPTION_MAKES_NO_TEST;
import static drisc.tck.rules.Rule.FAILED_MESSAGE_TRAPS;
import static drisc.tck.rules.Rule.RIGHTS_TRAP;
import static drisc.tck.rules.Rule.UNMAPPED_TRAPS;
import static drisc.tck.rules.Rule.ZERO_DIVISOR_TRAPS;

import drisc.tck.rules.Rule;
import drisc.tck.spi.AccessKind;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Request;
import drisc.tck.spi.Unit;

/** Programs for the EXC rules. */
final class ExceptionPrograms {
    private ExceptionPrograms() {}

    static void write(Rule rule, Sketch s) {
        Dice dice = s.dice;
        Board board = s.board;
        Snippets.exceptionRoutine(s, () -> {
            dice.repeat(1, 2, s::work);
            if (rule == EXCEPTION_KEEPS_ENABLE) {
                s.maskint(-1).op(Opcode.EI).work();
            }
            s.op(Opcode.END);
        });
        s.pad(1);
        AccessKind kind = dice.pick(AccessKind.values());
        switch (rule) {
            case EXCEPTION_LINKAGE, EXCEPTION_IS_PRECISE -> anyFault(s);
            case EXCEPTION_KEEPS_ENABLE -> flagsOnFault(s);
            case EXCEPTION_MAKES_NO_TEST -> {
                Snippets.endingRoutine(s, 0, 0);
                Snippets.preamble(s);
                s.irq(s.nextStep(), board.unit());
                anyFault(s);
            }
            case ZERO_DIVISOR_TRAPS -> divideByZero(s);
            case EMPTY_WORD_TRAPS -> s.work().moveTo(s.here() + 1);
            case UNMAPPED_TRAPS -> touch(s, kind, board.unmappedAddress(0));
            case RIGHTS_TRAP -> rights(s, kind);
            case ABSENT_UNIT_TRAPS -> touch(s, kind, board.reach(board.absentWord()));
            case CAPACITY_TRAPS -> {
                Unit unit = board.smallUnit();
                if (dice.coin()) {
                    s.store(board.reach(board.local(unit.id(), unit.capacity() - 1L)), dice.marker());
                }
                touch(s, kind, board.reach(board.pastCapacity(unit)));
            }
            case FAILED_MESSAGE_TRAPS -> {
                Snippets.endingRoutine(s, 0, 0);
                Snippets.preamble(s);
                if (s.choices.linkage() == Choices.Linkage.PCB && s.has(Feature.MMU) && dice.oneIn(3)) {
                    InterruptPrograms.farPcb(s, Sketch.ROUTINE);
                }
                s.request(new Request(s.nextStep(), board.unit(), dice.marker(), dice.marker(), dice.between(1, 2)));
                Snippets.any(s).work();
            }
            default -> throw Generators.noGenerator(rule);
        }
    }

    /** One instruction that raises an exception, of a kind that the simulator has. */
    static Sketch anyFault(Sketch s) {
        Board board = s.board;
        AccessKind kind = s.dice.pick(AccessKind.READ, AccessKind.WRITE);
        return switch (s.has(Feature.MMU) ? s.dice.between(0, 4) : 0) {
            case 2 -> touch(s, kind, board.unmappedAddress(0));
            case 3 -> {
                int physical = board.main(s.dataWord(s.dice.marker()));
                yield touch(s, kind, board.map(0, physical, kind, false));
            }
            case 4 ->
                board.hasFreeUnit() && board.geometry.ioModules() > 8
                        ? touch(
                                s,
                                kind,
                                board.reach(s.dice.coin() ? board.absentWord() : board.pastCapacity(board.smallUnit())))
                        : divideByZero(s);
            default -> divideByZero(s);
        };
    }

    private static Sketch divideByZero(Sketch s) {
        Opcode op = s.oneOf(Opcode.DIV, Opcode.DIVI, Opcode.MOD, Opcode.MODI);
        return s.op(
                op,
                s.given(s.dice.oneIn(6) ? 0 : s.dice.word()),
                op.constantBits() > 0 ? 0 : s.given(0),
                s.dice.oneIn(10) ? 0 : s.result());
    }

    private static Sketch touch(Sketch s, AccessKind kind, int logical) {
        return switch (kind) {
            case READ -> s.load(logical);
            case WRITE -> s.store(logical, s.dice.marker());
            case EXECUTE -> s.op(Opcode.GOTO_R, s.given(logical));
        };
    }

    /** A permitted access often comes first, through the very entry that then refuses another kind. */
    private static void rights(Sketch s, AccessKind kind) {
        Board board = s.board;
        int physical = board.main(kind == AccessKind.EXECUTE ? Sketch.ELSEWHERE : s.dataWord(s.dice.marker()));
        if (kind == AccessKind.EXECUTE) {
            boolean granted = s.dice.oneIn(3);
            s.aside(Sketch.ELSEWHERE, () -> s.work().op(Opcode.END));
            touch(s, kind, board.map(0, physical, kind, granted));
            return;
        }
        int logical = board.map(0, physical, kind != AccessKind.READ, kind != AccessKind.WRITE, s.dice.coin());
        if (s.dice.coin()) {
            touch(s, kind == AccessKind.READ ? AccessKind.WRITE : AccessKind.READ, logical);
        }
        touch(s, kind, s.dice.coin() ? logical : board.map(0, physical, kind, false));
    }

    private static void flagsOnFault(Sketch s) {
        Snippets.endingRoutine(s, 0, 0);
        Snippets.preamble(s);
        int unit = s.board.unit();
        switch (s.dice.between(0, 3)) {
            case 0 -> s.op(Opcode.DI);
            case 1 -> s.maskint(Snippets.maskWith(s.dice, 0, 1 << unit));
            default -> s.work();
        }
        anyFault(s).flags(s.dice.coin(), s.dice.coin());
        s.irq(s.nextStep(), unit);
    }
}
