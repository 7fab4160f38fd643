package drisc.tck.generators;

import static drisc.tck.rules.Rule.CODE_IS_WORDS;
import static drisc.tck.rules.Rule.FETCH_DECODES;
import static drisc.tck.rules.Rule.LOCAL_MEMORY;
import static drisc.tck.rules.Rule.STARTS_PROCESS;
import static drisc.tck.rules.Rule.TRANSLATES;
import static drisc.tck.rules.Rule.UNASSIGNED_OPCODE;
import static drisc.tck.rules.Rule.WHOLE_MEMORY;

import drisc.tck.rules.Rule;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Page;
import drisc.tck.spi.Unit;
import java.util.function.IntConsumer;

/** Programs for the ENC and MMU rules. */
final class MemoryPrograms {
    private MemoryPrograms() {}

    static void write(Rule rule, Sketch s) {
        switch (rule) {
            case CODE_IS_WORDS -> {
                Instruction any = anyInstruction(s);
                s.aside(
                        Sketch.ELSEWHERE,
                        () -> s.op(
                                        any.op(),
                                        any.op()
                                                .operands()
                                                .chars()
                                                .map(field -> any.operand((char) field))
                                                .toArray())
                                .flags(any.di(), any.ei()));
                s.load(Sketch.ELSEWHERE);
            }
            case FETCH_DECODES -> writtenCode(s);
            case UNASSIGNED_OPCODE -> {
                Snippets.exceptionRoutine(s, () -> s.op(Opcode.END));
                int number = s.dice.oneIn(5) ? 0 : (int) s.dice.edgy(Opcode.values().length + 1, 63);
                s.work();
                dataAsCode(
                        s,
                        (number << 26) | (s.dice.oneIn(3) ? s.dice.between(1, 3) : s.dice.between(1, (1 << 26) - 1)));
            }
            case TRANSLATES -> translated(s);
            case LOCAL_MEMORY -> localMemories(s);
            case WHOLE_MEMORY -> farWords(s);
            case STARTS_PROCESS -> startProcess(s);
            default -> throw Generators.noGenerator(rule);
        }
    }

    private static Instruction anyInstruction(Sketch s) {
        Opcode op = s.oneOf(Snippets.range(
                Opcode.ADD, s.has(Feature.WAITINT) && s.has(Feature.MMU) ? Opcode.START_PROCESS : Opcode.END));
        long half = 1L << Math.max(0, op.constantBits() - 1);
        int[] operands = op.operands()
                .chars()
                .map(field -> (int) (field >= 'a' ? s.dice.edgy(0, 63) : s.dice.edgy(-half, half - 1)))
                .toArray();
        boolean flags = s.has(Feature.INTERRUPTS);
        return Instruction.of(op, operands).withFlags(flags && s.dice.coin(), flags && s.dice.coin());
    }

    private static void dataAsCode(Sketch s, int word) {
        s.board.memory.put(s.board.main(s.here()), word);
        s.moveTo(s.here() + 1);
    }

    /** An instruction with a visible result, as a word whose spare bits are anything. */
    static int runnableWord(Sketch s) {
        Instruction instruction =
                switch (s.dice.between(0, 3)) {
                    case 0 ->
                        Instruction.of(
                                Opcode.ADDI,
                                s.given(s.dice.between(5000, 9999)),
                                (int) s.dice.edgy(-2048, 2047),
                                s.result());
                    case 1 -> Instruction.of(Opcode.SUB, s.given(s.dice.between(100, 999)), s.given(3), s.result());
                    case 2 -> Instruction.of(Opcode.MOVE, s.given(s.dice.marker()), s.result());
                    default -> Instruction.of(Opcode.INC, s.result());
                };
        int spareBits = 24
                - 6 * instruction.op().registers().length()
                - instruction.op().constantBits();
        return instruction.word() | (s.dice.coin() ? (s.dice.bits() & ((1 << spareBits) - 1)) << 2 : 0);
    }

    private static void writtenCode(Sketch s) {
        switch (s.dice.between(0, 2)) {
            case 0 -> dataAsCode(s, runnableWord(s));
            case 1 -> s.store(s.here() + 1, runnableWord(s)).work();
            default -> {
                // The instruction runs once before it is overwritten, which a cache of decoded words must notice.
                int first = s.here();
                s.work().store(first, runnableWord(s)).op(Opcode.GOTO, -2).stopAfter(5);
            }
        }
    }

    private static void translated(Sketch s) {
        Board board = s.board;
        int physical = board.main(board.farWord());
        if (s.dice.oneIn(4)) {
            runAcrossPages(s, 0, logical -> s.op(Opcode.GOTO_R, s.given(logical)));
        } else if (s.dice.coin()) {
            board.memory.put(physical, s.dice.marker());
            s.load(board.reach(physical));
        } else {
            s.store(board.reach(physical), s.dice.marker()).load(board.map(0, physical, true, true, true));
        }
    }

    /** Jumps to a page's last word, so that the next fetch comes from another frame. */
    private static void runAcrossPages(Sketch s, int table, IntConsumer jump) {
        Board board = s.board;
        int page = board.firstSparePage() + s.dice.between(1, 3);
        int frame = board.frame(board.main(board.geometry.mainWords() - 1));
        board.pages.add(Page.of(table, page, frame));
        board.pages.add(Page.of(table, page + 1, frame - 2));
        jump.accept(board.inPage(page, -1));
        s.moveTo(board.inPage(page, -1), board.inPage(frame, -1));
        s.work().moveTo(board.inPage(page + 1, 0), board.inPage(frame - 2, 0));
        s.work();
    }

    private static void localMemories(Sketch s) {
        Board board = s.board;
        int capacity = board.capacity(8);
        int unit = board.unit();
        if (capacity != board.geometry.defaultCapacity()) {
            board.units.add(new Unit.Memory(unit, capacity));
        }
        if (s.dice.oneIn(8)) {
            int entry = board.reach(board.local(unit, 0));
            s.op(Opcode.GOTO_R, s.given(entry)).moveTo(entry, board.local(unit, 0));
            s.work();
            return;
        }
        long offset = s.dice.edgy(0, capacity - 1);
        int word = board.local(unit, offset);
        int twin =
                switch (s.dice.between(0, 2)) {
                    case 0 -> board.local(board.unit(), offset % board.geometry.defaultCapacity());
                    case 1 -> board.main(Math.max(Board.PROGRAM_SPACE, offset % board.geometry.mainWords()));
                    default -> board.local(unit, offset & ~Long.highestOneBit(offset));
                };
        board.memory.put(twin, s.dice.marker());
        s.store(board.reach(word), s.dice.marker()).load(board.reach(twin)).load(board.reach(word));
    }

    /** Two words one address bit apart, which partial decoding would confuse. */
    private static void farWords(Sketch s) {
        long word = s.board.farWord();
        long twin = word ^ (1L << s.dice.between(0, s.board.geometry.addressBits() - 1));
        s.store((int) word, s.dice.marker());
        if (twin >= Board.PROGRAM_SPACE && twin < s.board.geometry.mainWords()) {
            s.store((int) twin, s.dice.marker());
        }
        s.load((int) word);
    }

    private static void startProcess(Sketch s) {
        Board board = s.board;
        int table = board.anyTable();
        if (s.dice.oneIn(3)) {
            runAcrossPages(s, table, logical -> s.op(Opcode.START_PROCESS, s.given(table), s.given(logical)));
            return;
        }
        int before = board.main(board.farWord());
        int after = board.inPage(board.frame(board.main(board.farWord())), before);
        int logical = board.reach(before);
        board.pages.add(Page.of(table, board.frame(logical), board.frame(after)));
        board.memory.put(before, s.dice.marker());
        board.memory.put(after, s.dice.marker());
        if (s.dice.coin()) {
            s.load(logical);
        }
        s.op(Opcode.START_PROCESS, s.given(table), s.given(s.here() + 2)).skipped();
        s.load(logical);
        if (s.dice.oneIn(3)) {
            s.op(Opcode.START_PROCESS, s.given(0), s.given(s.here() + 1)).load(logical);
        }
    }
}
