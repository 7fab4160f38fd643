package drisc.tck.generators;

import static drisc.tck.rules.Rule.ENC_1_CODE_IS_WORDS;
import static drisc.tck.rules.Rule.ENC_2_FETCH_DECODES;
import static drisc.tck.rules.Rule.ENC_3_UNASSIGNED_OPCODE;
import static drisc.tck.rules.Rule.MMU_1_TRANSLATES;
import static drisc.tck.rules.Rule.MMU_2_LOCAL_MEMORY;
import static drisc.tck.rules.Rule.MMU_3_WHOLE_MEMORY;
import static drisc.tck.rules.Rule.MMU_4_STARTS_PROCESS;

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

    static void write(Rule rule, ProgramBuilder s) {
        switch (rule) {
            case ENC_1_CODE_IS_WORDS -> {
                Instruction any = anyInstruction(s);
                s.aside(
                        ProgramBuilder.ELSEWHERE,
                        () -> s.op(
                                        any.op(),
                                        any.op()
                                                .operands()
                                                .chars()
                                                .map(field -> any.operand((char) field))
                                                .toArray())
                                .flags(any.di(), any.ei()));
                s.load(ProgramBuilder.ELSEWHERE);
            }
            case ENC_2_FETCH_DECODES -> writtenCode(s);
            case ENC_3_UNASSIGNED_OPCODE -> {
                Snippets.exceptionRoutine(s, () -> s.op(Opcode.END));
                int number = s.random.oneIn(5) ? 0 : (int) s.random.edgy(Opcode.values().length + 1, 63);
                s.work();
                dataAsCode(
                        s,
                        (number << 26)
                                | (s.random.oneIn(3) ? s.random.between(1, 3) : s.random.between(1, (1 << 26) - 1)));
            }
            case MMU_1_TRANSLATES -> translated(s);
            case MMU_2_LOCAL_MEMORY -> localMemories(s);
            case MMU_3_WHOLE_MEMORY -> farWords(s);
            case MMU_4_STARTS_PROCESS -> startProcess(s);
            default -> throw Generators.noGenerator(rule);
        }
    }

    private static Instruction anyInstruction(ProgramBuilder s) {
        Opcode op = s.oneOf(Snippets.range(
                Opcode.ADD, s.has(Feature.WAITINT) && s.has(Feature.MMU) ? Opcode.START_PROCESS : Opcode.END));
        long half = 1L << Math.max(0, op.constantBits() - 1);
        int[] operands = op.operands()
                .chars()
                .map(field -> (int) (field >= 'a' ? s.random.edgy(0, 63) : s.random.edgy(-half, half - 1)))
                .toArray();
        boolean flags = s.has(Feature.INTERRUPTS);
        return Instruction.of(op, operands).withFlags(flags && s.random.coin(), flags && s.random.coin());
    }

    private static void dataAsCode(ProgramBuilder s, int word) {
        s.hardware.memory.put(s.hardware.main(s.here()), word);
        s.moveTo(s.here() + 1);
    }

    /** An instruction with a visible result, as a word whose spare bits are anything. */
    static int runnableWord(ProgramBuilder s) {
        Instruction instruction =
                switch (s.random.between(0, 3)) {
                    case 0 ->
                        Instruction.of(
                                Opcode.ADDI,
                                s.given(s.random.between(5000, 9999)),
                                (int) s.random.edgy(-2048, 2047),
                                s.result());
                    case 1 -> Instruction.of(Opcode.SUB, s.given(s.random.between(100, 999)), s.given(3), s.result());
                    case 2 -> Instruction.of(Opcode.MOVE, s.given(s.random.marker()), s.result());
                    default -> Instruction.of(Opcode.INC, s.result());
                };
        return s.random.coin() ? Snippets.withSpareBits(s.random, instruction) : instruction.word();
    }

    private static void writtenCode(ProgramBuilder s) {
        switch (s.random.between(0, 2)) {
            case 0 -> dataAsCode(s, runnableWord(s));
            case 1 -> s.store(s.here() + 1, runnableWord(s)).work();
            default -> {
                // The instruction runs once before it is overwritten, which a cache of decoded words must notice.
                int first = s.here();
                s.work().store(first, runnableWord(s)).op(Opcode.GOTO, -2).stopAfter(5);
            }
        }
    }

    private static void translated(ProgramBuilder s) {
        HardwareBuilder hardware = s.hardware;
        int physical = hardware.main(hardware.farWord());
        if (s.random.oneIn(4)) {
            runAcrossPages(s, 0, logical -> s.op(Opcode.GOTO_R, s.given(logical)));
        } else if (s.random.coin()) {
            hardware.memory.put(physical, s.random.marker());
            s.load(hardware.reach(physical));
            hardware.twinOf(hardware.pages.get(0)).ifPresent(twin -> {
                if (twin.table() != 0) {
                    s.op(Opcode.START_PROCESS, s.given(twin.table()), s.given(s.here() + 1));
                }
                s.load(hardware.inPage(twin.page(), physical));
            });
        } else {
            s.store(hardware.reach(physical), s.random.marker()).load(hardware.map(0, physical, true, true, true));
        }
    }

    /** Jumps to a page's last word, so that the next fetch comes from another frame. */
    private static void runAcrossPages(ProgramBuilder s, int table, IntConsumer jump) {
        HardwareBuilder hardware = s.hardware;
        int page = hardware.firstSparePage() + s.random.between(1, 3);
        int frame = hardware.frame(hardware.main(hardware.geometry.mainWords() - 1));
        hardware.pages.add(Page.of(table, page, frame));
        hardware.pages.add(Page.of(table, page + 1, frame - 2));
        jump.accept(hardware.inPage(page, -1));
        s.moveTo(hardware.inPage(page, -1), hardware.inPage(frame, -1));
        s.work().moveTo(hardware.inPage(page + 1, 0), hardware.inPage(frame - 2, 0));
        s.work();
    }

    private static void localMemories(ProgramBuilder s) {
        HardwareBuilder hardware = s.hardware;
        int capacity = hardware.capacity(8);
        int unit = hardware.unit();
        if (capacity != hardware.geometry.defaultCapacity()) {
            hardware.units.add(new Unit.Memory(unit, capacity));
        }
        if (s.random.oneIn(8)) {
            int entry = hardware.reach(hardware.local(unit, 0));
            s.op(Opcode.GOTO_R, s.given(entry)).moveTo(entry, hardware.local(unit, 0));
            s.work();
            return;
        }
        long offset = s.random.edgy(0, capacity - 1);
        int word = hardware.local(unit, offset);
        int twin =
                switch (s.random.between(0, 2)) {
                    case 0 -> hardware.local(hardware.unit(), offset % hardware.geometry.defaultCapacity());
                    case 1 ->
                        hardware.main(Math.max(HardwareBuilder.PROGRAM_SPACE, offset % hardware.geometry.mainWords()));
                    default -> hardware.local(unit, offset & ~Long.highestOneBit(offset));
                };
        hardware.memory.put(twin, s.random.marker());
        s.store(hardware.reach(word), s.random.marker())
                .load(hardware.reach(twin))
                .load(hardware.reach(word));
    }

    /** Two words one address bit apart, which partial decoding would confuse. */
    private static void farWords(ProgramBuilder s) {
        long word = s.hardware.farWord();
        long twin = word ^ (1L << s.random.between(0, s.hardware.geometry.addressBits() - 1));
        s.store((int) word, s.random.marker());
        if (twin >= HardwareBuilder.PROGRAM_SPACE && twin < s.hardware.geometry.mainWords()) {
            s.store((int) twin, s.random.marker());
        }
        s.load((int) word);
    }

    private static void startProcess(ProgramBuilder s) {
        HardwareBuilder hardware = s.hardware;
        int table = hardware.anyTable();
        if (s.random.oneIn(3)) {
            runAcrossPages(s, table, logical -> s.op(Opcode.START_PROCESS, s.given(table), s.given(logical)));
            return;
        }
        int before = hardware.main(hardware.farWord());
        int after = hardware.inPage(hardware.frame(hardware.main(hardware.farWord())), before);
        int logical = hardware.reach(before);
        hardware.pages.add(Page.of(table, hardware.frame(logical), hardware.frame(after)));
        hardware.memory.put(before, s.random.marker());
        hardware.memory.put(after, s.random.marker());
        if (s.random.coin()) {
            s.load(logical);
        }
        s.op(Opcode.START_PROCESS, s.given(table), s.given(s.here() + 2)).skipped();
        s.load(logical);
        if (s.random.oneIn(3)) {
            s.op(Opcode.START_PROCESS, s.given(0), s.given(s.here() + 1)).load(logical);
        }
    }
}
