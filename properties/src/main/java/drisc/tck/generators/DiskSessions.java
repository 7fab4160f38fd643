package drisc.tck.generators;

import drisc.tck.spi.Feature;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;

/** Several transfers of one disk, each awaited, so that whatever one leaves behind shows in the next. */
final class DiskSessions {
    private final Sketch s;
    private final DiskPrograms.Rig rig;
    private final boolean byWaitint;
    private final int command;

    private DiskSessions(Sketch s, DiskPrograms.Rig rig) {
        this.s = s;
        this.rig = rig;
        this.byWaitint = s.has(Feature.WAITINT) && s.has(Opcode.WAITINT) && s.dice.coin();
        this.command = s.given(rig.command());
    }

    static void write(Sketch s) {
        if (!s.has(Feature.DISK) && !s.has(Feature.DISK_MMU)) {
            s.work();
            return;
        }
        boolean ownMmu = !s.has(Feature.DISK) || (s.has(Feature.DISK_MMU) && s.dice.oneIn(3));
        DiskSessions session = new DiskSessions(s, DiskPrograms.rig(s, ownMmu, s.dice.between(1, 2)));
        // The routine returns past the idle loop.
        Snippets.routine(s, () -> {
            int back = Snippets.linked(s, 3);
            s.op(Opcode.INC, back).op(Opcode.GOTO_R, back).flags(false, true);
        });
        if (s.has(Feature.ENCODING) && s.dice.oneIn(4)) {
            session.overlay();
        } else {
            s.dice.repeat(2, 5, session::changeAndTransfer);
        }
    }

    private void changeAndTransfer() {
        Unit.Disk disk = rig.disk();
        int last = disk.device().size() - disk.block();
        switch (s.dice.between(0, 3)) {
            case 0 -> s.op(Opcode.STOREI, command, 1, s.given(s.dice.between(0, last)));
            case 1 -> {
                s.op(Opcode.STOREI, command, 1, s.given(last + 1));
                transfer(s.dice.coin());
                s.op(Opcode.STOREI, command, 1, s.given(last));
            }
            default -> s.op(Opcode.STOREI, s.given(rig.block()), 0, s.given(s.dice.marker()));
        }
        transfer(s.dice.coin());
    }

    /** Runs a subroutine, has the disk put another instruction at its start, and runs it again. */
    private void overlay() {
        int link = s.given(0);
        int entry = s.given(Sketch.ELSEWHERE);
        s.aside(Sketch.ELSEWHERE, () -> {
            s.dice.repeat(rig.disk().block(), rig.disk().block(), s::work);
            s.op(Opcode.GOTO_R, link);
        });
        for (int i = 0; i < rig.disk().block(); i++) {
            s.board.memory.put(s.board.main(rig.block() + i), MemoryPrograms.runnableWord(s));
        }
        s.op(Opcode.CALL, entry, link);
        transfer(true);
        s.op(
                Opcode.STOREI,
                command,
                2,
                rig.disk().table().isPresent() ? entry : s.given(s.board.main(Sketch.ELSEWHERE)));
        transfer(false);
        s.op(Opcode.CALL, entry, link);
    }

    private void transfer(boolean toDisk) {
        s.allow(Arithmetic.transferBound(rig.disk().block()) + 6);
        s.op(Opcode.STOREI, command, 0, toDisk ? s.given(1) : 0).flags(byWaitint, false);
        if (byWaitint) {
            s.op(Opcode.WAITINT, s.given(rig.disk().id()), 0, 61, 62);
        } else {
            s.op(Opcode.GOTO, 0);
        }
    }
}
