package drisc.tck.generators;

import static drisc.tck.rules.Rule.ACCEPTS;
import static drisc.tck.rules.Rule.COPIES_MESSAGE;
import static drisc.tck.rules.Rule.END_MAKES_NO_TEST;
import static drisc.tck.rules.Rule.ENTERS_ROUTINE;
import static drisc.tck.rules.Rule.FIRMWARE_KEEPS_ENABLE;
import static drisc.tck.rules.Rule.LINKAGE;
import static drisc.tck.rules.Rule.MESSAGES_IN_ORDER;
import static drisc.tck.rules.Rule.ONE_PER_TEST;
import static drisc.tck.rules.Rule.ONLY_RAISED;
import static drisc.tck.rules.Rule.RESET_ENABLED;
import static drisc.tck.rules.Rule.SAVES_RETURN;
import static drisc.tck.rules.Rule.SELECTS;
import static drisc.tck.rules.Rule.TRANSPARENT;

import drisc.tck.rules.Rule;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Page;
import drisc.tck.spi.Request;

/** Programs for the INT rules. */
final class InterruptPrograms {
    private InterruptPrograms() {}

    static void write(Rule rule, Sketch s) {
        Dice dice = s.dice;
        Board board = s.board;
        if (rule != RESET_ENABLED) {
            Snippets.preamble(s);
        }
        s.pad(1);
        switch (rule) {
            case ACCEPTS, RESET_ENABLED, SAVES_RETURN -> {
                Snippets.endingRoutine(s, 0, 0);
                s.irq(s.nextStep(), board.unit());
                Snippets.any(s).work();
            }
            case ONLY_RAISED -> {
                Snippets.endingRoutine(s, 1, 3);
                dice.repeat(1, 3, s::work);
                s.irq(s.nextStep(), board.unit());
                s.work();
            }
            case COPIES_MESSAGE -> {
                Snippets.routine(
                        s,
                        () -> s.op(Opcode.MOVE, Snippets.linked(s, 1), s.result())
                                .op(Opcode.MOVE, Snippets.linked(s, 2), s.result())
                                .op(Opcode.END));
                s.request(Request.of(s.nextStep(), board.unit(), dice.word(), dice.word()));
                writeLinkageOrWork(s, dice.between(1, 3), dice.marker());
            }
            case ENTERS_ROUTINE -> {
                Snippets.endingRoutine(s, 0, 1);
                int other = s.here() > 20 && dice.coin() ? 0 : Sketch.ELSEWHERE;
                s.aside(other, () -> s.work().op(Opcode.END));
                s.irq(s.nextStep(), board.unit());
                writeLinkageOrWork(s, 0, other);
            }
            case FIRMWARE_KEEPS_ENABLE -> {
                Snippets.endingRoutine(s, 4, 5);
                int unit = board.unit();
                s.irq(s.nextStep(), unit);
                s.irq(s.nextStep() + dice.between(1, 3), dice.oneIn(3) ? unit : board.unit());
                s.work();
            }
            case ONE_PER_TEST, SELECTS -> crowd(s, rule == SELECTS);
            case MESSAGES_IN_ORDER -> {
                nestingOrReturning(s);
                int unit = board.unit();
                dice.repeat(2, 4, () -> s.irq(s.nextStep() + (dice.coin() ? 0 : dice.between(0, 2)), unit));
                dice.repeat(5, 6, s::work);
            }
            case END_MAKES_NO_TEST -> {
                // An interrupt is taken first, or a simulator that takes none would pass.
                Snippets.endingRoutine(s, 0, 0);
                s.irq(s.nextStep(), board.unit());
                s.irq(s.nextStep() + dice.between(0, 1), board.unit());
                s.work();
            }
            case LINKAGE -> linkage(s);
            case TRANSPARENT -> {
                handlerTable(s, 1);
                dice.repeat(3, 5, () -> Snippets.any(s));
            }
            default -> throw Generators.noGenerator(rule);
        }
    }

    /** Often an instruction that writes one of the linkage's four values, just before the firmware phase uses it. */
    private static void writeLinkageOrWork(Sketch s, int nth, int value) {
        if (s.dice.coin()) {
            s.work();
        } else if (s.choices.linkage() == Choices.Linkage.PCB) {
            s.op(Opcode.STOREI, 58, nth, s.given(value));
        } else {
            s.op(Opcode.MOVE, s.given(value), 60 + nth);
        }
    }

    private static void nestingOrReturning(Sketch s) {
        if (s.dice.coin()) {
            Snippets.endingRoutine(s, 3, 3);
        } else {
            Snippets.returningRoutine(s);
        }
    }

    /** Several units at once; with {@code again}, some come back, which is what tells the policies apart. */
    private static void crowd(Sketch s, boolean again) {
        nestingOrReturning(s);
        s.dice.repeat(2, 4, () -> {
            int unit = s.board.unit();
            s.irq(s.nextStep(), unit);
            if (again && s.dice.oneIn(3)) {
                s.irq(s.nextStep() + s.dice.between(0, 4), unit);
            }
        });
        s.dice.repeat(6, 7, s::work);
    }

    private static void linkage(Sketch s) {
        Board board = s.board;
        int routine = Snippets.routine(
                s,
                () -> s.op(Opcode.MOVE, Snippets.linked(s, s.dice.between(1, 3)), s.result())
                        .op(Opcode.END));
        if (s.choices.linkage() == Choices.Linkage.REGISTERS) {
            s.registers.put(58, s.dataWord(Sketch.ELSEWHERE));
        } else {
            s.registers.put(60, s.dice.marker());
            if (s.has(Feature.MMU) && s.dice.coin()) {
                Snippets.exceptionRoutine(s, () -> s.work().op(Opcode.END));
                farPcb(s, routine);
            }
        }
        s.irq(s.nextStep(), board.unit());
        s.work();
    }

    /** The PCB straddles two pages of some table, and either may be out of reach. */
    static void farPcb(Sketch s, int routine) {
        Board board = s.board;
        int table = s.has(Opcode.START_PROCESS) && s.dice.coin() ? board.anyTable() : 0;
        int page = board.firstSparePage() + 1;
        int frame = board.frame(board.main(board.geometry.mainWords() - 1));
        int pcb = board.inPage(page, -s.dice.between(1, 4));
        boolean faults = s.has(Feature.EXCEPTIONS) && s.dice.coin();
        board.pages.add(new Page(table, page, frame, !faults || !s.dice.oneIn(4), !faults || !s.dice.oneIn(4), false));
        board.pages.add(
                faults && s.dice.coin()
                        ? Page.unmapped(table, page + 1)
                        : new Page(table, page + 1, frame - 2, true, !faults, false));
        board.memory.put(board.inPage(frame, pcb), routine);
        s.registers.put(58, pcb);
        if (table != 0) {
            s.op(Opcode.START_PROCESS, s.given(table), s.given(s.here() + 1));
        }
    }

    /** The notes' routine, a table of three handlers, and requests for them among the next steps. */
    static void handlerTable(Sketch s, int requests) {
        int table = s.data(3);
        int link = s.given(0);
        for (int event = 0; event < 3; event++) {
            s.board.memory.put(s.board.main(table + event), Sketch.ELSEWHERE + 4 * event);
            s.aside(
                    Sketch.ELSEWHERE + 4 * event,
                    () -> s.op(Opcode.INC, s.result()).op(Opcode.GOTO_R, link));
        }
        Snippets.routine(s, () -> {
            int handler = s.given(0);
            s.op(Opcode.LOAD, s.given(table), Snippets.linked(s, 1), handler).flags(true, false);
            s.op(Opcode.CALL, handler, link)
                    .op(Opcode.GOTO_R, Snippets.linked(s, 3))
                    .flags(false, true);
        });
        s.dice.repeat(
                requests,
                3 * requests,
                () -> s.request(Request.of(
                        s.nextStep() + s.dice.between(0, 2),
                        s.board.anyUnit(),
                        s.dice.between(0, 2),
                        s.dice.marker())));
        s.allow(6 * requests);
    }
}
