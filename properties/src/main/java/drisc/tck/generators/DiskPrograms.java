package drisc.tck.generators;

import static drisc.tck.rules.Rule.DISK_BUSY;
import static drisc.tck.rules.Rule.DISK_LOGICAL;
import static drisc.tck.rules.Rule.DISK_PHYSICAL;
import static drisc.tck.rules.Rule.DISK_READS;
import static drisc.tck.rules.Rule.DISK_REFUSES;
import static drisc.tck.rules.Rule.DISK_SIGNALS;
import static drisc.tck.rules.Rule.DISK_WRITES;
import static drisc.tck.rules.Rule.DMA_BESIDE;
import static drisc.tck.rules.Rule.DMA_PROGRESSES;
import static drisc.tck.rules.Rule.DMA_RACES;
import static drisc.tck.rules.Rule.EXACT_BLOCK;
import static java.util.Objects.requireNonNull;

import drisc.tck.rules.Rule;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Page;
import drisc.tck.spi.Unit;
import java.util.OptionalInt;

/** Programs for the DMA rules. */
final class DiskPrograms {
    private DiskPrograms() {}

    /** A disk whose parameters are in place, and the logical addresses of its word 0 and of its block in M. */
    record Rig(Unit.Disk disk, int command, int block) {}

    static void write(Rule rule, Sketch s) {
        Dice dice = s.dice;
        Snippets.preamble(s);
        boolean toDisk = rule == DISK_WRITES || (rule != DISK_READS && dice.coin());
        boolean ownMmu = rule == DISK_LOGICAL || (rule == DISK_REFUSES && s.has(Feature.DISK_MMU) && dice.coin());
        Rig rig = rig(
                s,
                ownMmu,
                rule == DMA_PROGRESSES
                        ? dice.pick(1, 1, 3)
                        : rule == DISK_LOGICAL ? dice.between(2, 4) : dice.between(1, dice.pick(3, 3, 3, 12)));
        int inBlock = rig.block() + (int) dice.edgy(0, rig.disk().block() - 1);
        Snippets.routine(s, () -> {
            s.load(inBlock).pad(1);
            s.op(Opcode.END);
        });
        switch (rule) {
            case DISK_READS, DISK_WRITES, EXACT_BLOCK, DISK_SIGNALS -> {
                if (dice.oneIn(3)) {
                    storeParameters(s, rig);
                }
                start(s, rig, toDisk);
            }
            case DMA_PROGRESSES -> progress(s, rig, toDisk);
            case DMA_BESIDE, DMA_RACES, DISK_BUSY -> {
                start(s, rig, toDisk).flags(true, false);
                dice.repeat(1, 4, () -> meanwhile(rule, s, rig));
                Snippets.enable(s);
            }
            case DISK_PHYSICAL -> {
                // A table entry for the page that the address would name if it were logical.
                int page = s.board.frame(s.board.main(rig.block()));
                if (page >= s.board.firstSparePage()
                        && s.board.pages.stream().noneMatch(entry -> entry.page() == page)) {
                    s.board.pages.add(
                            dice.coin()
                                    ? Page.unmapped(0, page)
                                    : Page.of(0, page, s.board.frame(s.board.main(s.board.farWord()))));
                }
                start(s, rig, toDisk);
            }
            case DISK_LOGICAL -> {
                scatter(s, rig, toDisk, true);
                start(s, rig, toDisk);
            }
            case DISK_REFUSES -> {
                spoil(s, rig, toDisk);
                start(s, rig, toDisk);
            }
            default -> throw Generators.noGenerator(rule);
        }
        s.op(Opcode.GOTO, 0);
    }

    static Rig rig(Sketch s, boolean ownMmu, int length) {
        Dice dice = s.dice;
        Board board = s.board;
        int size = length + dice.between(0, 4);
        OptionalInt table = ownMmu ? OptionalInt.of(dice.oneIn(5) ? 0 : board.anyTable()) : OptionalInt.empty();
        Unit.Disk disk =
                new Unit.Disk(board.unit(), board.capacity(4), dice.marker(), length, table, dice.payloads(size));
        board.units.add(disk);
        int block = s.data(length + 2) + 1;
        for (int i = -1; i <= length; i++) {
            board.memory.put(board.main(block + i), dice.marker());
        }
        board.memory.put(board.local(disk.id(), 1), (int) dice.edgy(0, size - length));
        board.memory.put(board.local(disk.id(), 2), ownMmu ? block : board.main(block));
        return new Rig(disk, UnitPrograms.word(s, disk, 0), block);
    }

    static Sketch start(Sketch s, Rig rig, boolean toDisk) {
        s.allow(Arithmetic.transferBound(rig.disk().block()));
        return s.store(rig.command(), UnitPrograms.code(s.dice, toDisk));
    }

    private static void storeParameters(Sketch s, Rig rig) {
        for (int offset = 1; offset <= 2; offset++) {
            s.store(
                    rig.command() + offset,
                    requireNonNull(
                            s.board.memory.remove(s.board.local(rig.disk().id(), offset))));
        }
    }

    static void meanwhile(Rule rule, Sketch s, Rig rig) {
        Dice dice = s.dice;
        int inBlock = rig.block() + (int) dice.edgy(0, rig.disk().block() - 1);
        if (rule == DMA_BESIDE) {
            Snippets.any(s);
        } else if (rule == DMA_RACES) {
            if (dice.coin()) {
                s.load(inBlock);
            } else {
                s.store(inBlock, dice.marker());
            }
        } else {
            int elsewhere = s.data(rig.disk().block());
            switch (dice.between(0, 3)) {
                case 0 -> s.store(rig.command() + 1, dice.between(0, 2));
                case 1 ->
                    s.store(rig.command() + 2, rig.disk().table().isPresent() ? elsewhere : s.board.main(elsewhere));
                default -> s.store(rig.command(), dice.word());
            }
        }
    }

    /** Keeps the processor at one thing for longer than the bound, which shows a disk that only moves in the gaps. */
    private static void progress(Sketch s, Rig rig, boolean toDisk) {
        int longer = Arithmetic.transferBound(rig.disk().block()) + 2;
        int kind = s.dice.between(0, 11);
        start(s, rig, toDisk);
        if (kind < 5 && s.has(Feature.WAITINT)) {
            s.flags(true, false);
            int awaited = rig.disk().id();
            if (kind == 0) {
                awaited = s.board.unit();
                s.irq(s.nextStep() + longer, awaited);
            }
            Snippets.waitint(s, awaited).op(kind == 0 ? Opcode.EI : Opcode.END);
        } else if (kind == 5) {
            int address = s.given(s.dataWord(s.dice.marker()));
            Opcode op = s.oneOf(Opcode.LOADI, Opcode.STOREI);
            int register = s.result();
            s.dice.repeat(longer, longer, () -> s.op(op, address, 0, register));
        } else if (kind < 9) {
            s.flags(true, false);
            if (kind > 6) {
                // A second disk must not have to wait for the first one's acknowledgement.
                start(s, rig(s, false, 1), s.dice.coin());
            }
            int left = s.given(longer / 2);
            s.op(Opcode.DEC, left).op(Opcode.IF_GT0, left, -1).op(Opcode.EI).allow(4);
        }
    }

    /** Lays the block over two logical pages of the disk's table, whose frames are apart. */
    private static void scatter(Sketch s, Rig rig, boolean toDisk, boolean permitted) {
        Board board = s.board;
        int table = rig.disk().table().orElseThrow();
        int page = board.firstSparePage() + s.dice.between(0, 9);
        int frame = board.frame(board.main(board.geometry.mainWords() - 1));
        int inFirst = s.dice.between(1, Math.max(1, rig.disk().block() - 1));
        int taken = board.frame(rig.command());
        if (taken == page || taken == page + 1) {
            page = taken + 1;
        }
        board.pages.add(new Page(table, page, frame, toDisk || s.dice.coin(), !toDisk || s.dice.coin(), s.dice.coin()));
        board.pages.add(new Page(
                table,
                page + 1,
                frame - 2,
                toDisk ? permitted : s.dice.coin(),
                toDisk ? s.dice.coin() : permitted,
                s.dice.coin()));
        for (int i = 0; i < rig.disk().block(); i++) {
            board.memory.put(board.inPage(i < inFirst ? frame : frame - 2, i - inFirst), s.dice.marker());
        }
        board.memory.put(
                board.local(rig.disk().id(), 2),
                board.inPage(permitted || rig.disk().block() > 1 ? page : page + 1, -inFirst));
    }

    /** Puts one end of the block just out of bounds. */
    private static void spoil(Sketch s, Rig rig, boolean toDisk) {
        Board board = s.board;
        Unit.Disk disk = rig.disk();
        int address = board.local(disk.id(), 2);
        int overEnd = (int) (board.geometry.mainWords() - disk.block() + 1);
        if (s.dice.oneIn(3)) {
            board.memory.put(
                    board.local(disk.id(), 1),
                    s.dice.pick(
                            disk.device().size() - disk.block() + 1,
                            disk.device().size(),
                            -1,
                            Integer.MAX_VALUE));
        } else if (disk.table().isEmpty()) {
            board.memory.put(
                    address, s.dice.pick(board.main(overEnd), board.main(-1), board.local(board.anyUnit(), 5)));
        } else if (s.dice.coin()) {
            scatter(s, rig, toDisk, false);
        } else {
            int table = disk.table().getAsInt();
            board.memory.put(
                    address,
                    s.dice.coin()
                            ? board.unmappedAddress(table)
                            : board.map(table, board.local(board.unit(), 3), true, true, true));
        }
    }
}
