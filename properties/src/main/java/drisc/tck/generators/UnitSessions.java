package drisc.tck.generators;

import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;

/** Many operations on one command unit or one small queue, in any order, so that stale state inside the unit shows. */
final class UnitSessions {
    private UnitSessions() {}

    static void command(Sketch s) {
        Unit.Command unit = UnitPrograms.commandUnit(s);
        int base = s.given(UnitPrograms.word(s, unit, 0));
        int word = s.dice.between(1, Math.min(3, unit.device().size()));
        int[] codes = {s.given(UnitPrograms.code(s.dice, false)), s.given(UnitPrograms.code(s.dice, true))};
        s.dice.repeat(6, 14, () -> {
            switch (s.dice.between(0, 4)) {
                case 0, 1 -> s.op(Opcode.STOREI, base, 0, codes[s.dice.between(0, 1)]);
                case 2, 3 -> s.op(Opcode.STOREI, base, word, s.given(s.dice.payload()));
                default -> s.op(Opcode.LOADI, base, s.dice.oneIn(4) ? 0 : word, s.result());
            }
        });
    }

    static void queue(Sketch s) {
        int length = s.dice.between(10, 24);
        Unit.Queue unit =
                UnitPrograms.queueUnit(s, s.dice.between(1, 5), s.dice.between(length / 3, length), 1, length);
        int base = s.given(UnitPrograms.word(s, unit, 0));
        Snippets.returningRoutine(s);
        if (s.dice.coin()) {
            Snippets.disable(s);
        }
        s.dice.repeat(
                length,
                length,
                () -> s.op(s.dice.oneIn(4) ? Opcode.STOREI : Opcode.LOADI, base, s.dice.between(0, 1), s.result()));
        s.allow(3 * length);
    }
}
