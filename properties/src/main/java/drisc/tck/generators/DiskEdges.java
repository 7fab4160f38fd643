package drisc.tck.generators;

import drisc.tck.spi.Choices;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Page;
import drisc.tck.spi.Unit;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Disks in odd places: two at once, a block over several pages, and a transfer whose end goes wrong. */
final class DiskEdges {
    private static final int SMALL_PAGE = 64;

    private DiskEdges() {}

    static void write(Sketch s) {
        boolean physical = s.has(Feature.DISK);
        int kind = s.dice.index() % 4;
        if (s.has(Feature.DISK_MMU) && (kind == 0 || !physical)) {
            overPages(s);
        } else if (!physical) {
            s.work();
        } else if (kind == 1) {
            twoAtOnce(s);
        } else if (kind == 2
                && s.has(Feature.ENCODING)
                && s.showsDma()
                && Stream.of(Opcode.values()).allMatch(s::has)) {
            overTheIdleInstruction(s);
        } else {
            commandAfterCommand(s);
        }
    }

    private static void twoAtOnce(Sketch s) {
        Snippets.returningRoutine(s);
        DiskPrograms.Rig first = DiskPrograms.rig(s, false, s.dice.between(1, 3));
        DiskPrograms.Rig second =
                DiskPrograms.rig(s, false, Math.max(1, first.disk().block() - s.dice.between(0, 2)));
        s.store(first.command(), s.dice.word())
                .store(second.command(), s.dice.word())
                .op(Opcode.GOTO, 0);
        s.stopAfter(Arithmetic.transferBound(first.disk().block()) + 8);
    }

    /** The block may wrap past the last address, and any one of its pages may refuse it. */
    private static void overPages(Sketch s) {
        Board board = s.board;
        int pageWords = (int) board.geometry.pageWords();
        Snippets.endingRoutine(s, 0, 0);
        int turn = s.dice.index() / 4;
        int pages = pageWords <= SMALL_PAGE && turn % 2 == 1 ? 3 : 2;
        DiskPrograms.Rig rig = DiskPrograms.rig(s, true, 2 + (pages - 2) * pageWords);
        int table = rig.disk().table().orElseThrow();
        if (table != 0) {
            int first = s.dice.pick(-1, Integer.MAX_VALUE, board.inPage(board.freshPage(), -1));
            int refusing = turn / 2 % (pages + 2) - 2;
            int frame = board.frame(board.main(board.geometry.mainWords() - 1));
            for (int i = 0; i < pages; i++) {
                board.pages.add(new Page(
                        table, board.frame(first + i * pageWords), frame - i, i != refusing, i != refusing, false));
            }
            board.memory.put(board.local(rig.disk().id(), 2), first);
        }
        DiskPrograms.start(s, rig, s.dice.coin()).op(Opcode.GOTO, 0);
    }

    private static void overTheIdleInstruction(Sketch s) {
        int unit = s.board.unit();
        // The block ends on that instruction, so that it has run by the time that it is overwritten.
        List<Integer> words =
                Stream.generate(() -> MemoryPrograms.runnableWord(s)).limit(2).toList();
        Unit.Disk disk = new Unit.Disk(unit, 4, s.dice.marker(), words.size(), OptionalInt.empty(), words);
        s.board.units.add(disk);
        s.store(UnitPrograms.word(s, disk, 0), 0).flags(true, false);

        s.board.memory.put(s.board.local(unit, 2), s.board.main(s.here() - 1));
        if (s.has(Feature.WAITINT) && s.dice.coin()) {
            Snippets.waitint(s, s.board.unit());
        } else {
            s.op(Opcode.GOTO, 0);
        }
        s.allow(Arithmetic.transferBound(words.size()));
    }

    /** The first transfer may be refused or its message undeliverable; the second command comes before or after its end. */
    private static void commandAfterCommand(Sketch s) {
        DiskPrograms.Rig rig = DiskPrograms.rig(s, false, 1);
        int command = s.given(rig.command());
        Runnable again = () -> s.op(Opcode.STOREI, command, 1, 0).op(Opcode.STOREI, command, 0, s.given(s.dice.word()));
        Runnable routine = () -> {
            again.run();
            s.op(Opcode.GOTO, 0);
        };
        Snippets.routine(s, routine);
        if (s.choices.linkage() == Choices.Linkage.PCB && s.has(Feature.EXCEPTIONS) && s.dice.coin()) {
            s.registers.put(58, s.board.unmappedAddress(0));
            Snippets.exceptionRoutine(s, routine);
        }
        if (s.dice.coin()) {
            s.board.memory.put(
                    s.board.local(rig.disk().id(), 1), rig.disk().device().size());
        }
        s.op(Opcode.STOREI, command, 0, 0).flags(true, false).pad(2);
        if (s.dice.coin()) {
            again.run();
        }
        s.op(Opcode.EI).op(Opcode.GOTO, 0).stopAfter(Arithmetic.transferBound(1) + 16);
    }
}
