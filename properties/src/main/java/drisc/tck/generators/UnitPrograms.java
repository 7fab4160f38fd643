package drisc.tck.generators;

import static drisc.tck.rules.Rule.COMMAND_PLAIN_WORDS;
import static drisc.tck.rules.Rule.EVEN_COMMAND;
import static drisc.tck.rules.Rule.FICTITIOUS_WORD;
import static drisc.tck.rules.Rule.ODD_COMMAND;
import static drisc.tck.rules.Rule.QUEUE_EMPTY;
import static drisc.tck.rules.Rule.QUEUE_FULL;
import static drisc.tck.rules.Rule.QUEUE_ORDER;
import static drisc.tck.rules.Rule.QUEUE_SIGNALS;

import drisc.tck.rules.Rule;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Programs for the CMD and QUEUE rules. */
final class UnitPrograms {
    private static final int MAX_DEPTH = 1024;

    private UnitPrograms() {}

    static void write(Rule rule, Sketch s) {
        if (rule.group().equals("CMD")) {
            command(rule, s);
        } else {
            queue(rule, s);
        }
    }

    static int word(Sketch s, Unit unit, long offset) {
        return s.board.reach(s.board.local(unit.id(), offset));
    }

    static int code(Dice dice, boolean odd) {
        return odd ? dice.word() | 1 : dice.word() & ~1;
    }

    /** A command unit whose local block, and the word after it, start with values of their own. */
    static Unit.Command commandUnit(Sketch s) {
        int size = s.dice.between(1, s.dice.pick(3, 3, 12));
        Unit.Command unit = new Unit.Command(s.board.unit(), s.board.capacity(size + 2), s.dice.payloads(size));
        s.board.units.add(unit);
        for (int offset = 1; offset <= size + 1; offset++) {
            s.board.memory.put(s.board.local(unit.id(), offset), s.dice.marker());
        }
        return unit;
    }

    private static void command(Rule rule, Sketch s) {
        Dice dice = s.dice;
        Unit.Command unit = commandUnit(s);
        int command = word(s, unit, 0);
        int inBlock = word(s, unit, dice.edgy(1, unit.device().size()));
        switch (rule) {
            case EVEN_COMMAND -> s.store(command, code(dice, false)).load(inBlock);
            case ODD_COMMAND -> {
                s.store(command, code(dice, true));
                if (dice.coin()) {
                    s.store(inBlock, dice.marker()).store(command, code(dice, false));
                }
                s.load(inBlock);
            }
            case FICTITIOUS_WORD -> {
                if (!dice.oneIn(4)) {
                    s.store(command, dice.marker());
                }
                s.load(command).load(inBlock);
            }
            case COMMAND_PLAIN_WORDS -> {
                long pageStart = Math.min(unit.capacity() - 1, s.board.geometry.pageWords());
                int plain = word(s, unit, dice.oneIn(4) ? pageStart : dice.edgy(1, unit.capacity() - 1));
                s.store(plain, dice.marker()).load(plain).load(inBlock);
            }
            default -> throw Generators.noGenerator(rule);
        }
    }

    /** A queue unit to which {@code count} words come, from the step {@code first} to the step {@code last}. */
    static Unit.Queue queueUnit(Sketch s, int depth, int count, int first, int last) {
        List<Unit.Arrival> arrivals = IntStream.range(0, count)
                .mapToObj(i -> new Unit.Arrival(s.dice.between(first, last), s.dice.payload()))
                .sorted(Comparator.comparingInt(Unit.Arrival::step))
                .toList();
        Unit.Queue unit = new Unit.Queue(s.board.unit(), s.board.capacity(4), s.dice.marker(), depth, arrivals);
        s.board.units.add(unit);
        return unit;
    }

    private static void queue(Rule rule, Sketch s) {
        Dice dice = s.dice;
        if (rule == QUEUE_SIGNALS) {
            Snippets.preamble(s);
            Unit.Queue unit = queueUnit(
                    s, dice.pick(2, MAX_DEPTH), dice.between(1, 3), s.nextStep(), s.nextStep() + dice.between(0, 5));
            Snippets.routine(s, () -> {
                s.pad(2);
                s.load(word(s, unit, dice.oneIn(4) ? 1 : 0)).work().work().op(Opcode.END);
            });
            s.op(Opcode.GOTO, 0).allow(12);
            return;
        }
        Snippets.endingRoutine(s, 0, 0);
        Snippets.disable(s);
        switch (rule) {
            case QUEUE_ORDER -> {
                Unit.Queue unit = queueUnit(s, dice.pick(4, MAX_DEPTH), dice.between(3, 4), 1, 2);
                if (dice.oneIn(3)) {
                    s.store(word(s, unit, dice.between(0, 2)), dice.marker());
                }
                dice.repeat(2, 3, () -> s.load(word(s, unit, dice.pick(0, 0, 0, 1, 2))));
                s.load(word(s, unit, 1));
            }
            case QUEUE_FULL -> {
                int depth = dice.oneIn(25) ? MAX_DEPTH : dice.between(1, 4);
                Unit.Queue unit = queueUnit(s, depth, depth + dice.between(0, 2), 1, 2);
                s.load(word(s, unit, 1));
                dice.repeat(1, Math.min(depth, 4), () -> s.load(word(s, unit, 0)));
            }
            case QUEUE_EMPTY -> {
                int count = dice.between(0, 2);
                int step = dice.coin() ? 1 : count + 3;
                Unit.Queue unit = queueUnit(s, dice.pick(2, MAX_DEPTH), count, step, step);
                dice.repeat(count + 1, count + 2, () -> s.load(word(s, unit, 0)));
                s.load(word(s, unit, 1));
            }
            default -> throw Generators.noGenerator(rule);
        }
    }
}
