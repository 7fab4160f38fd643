package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Unit;
import java.util.Optional;

/** The many ways to change a word. A simulator that keeps a copy of it must notice each. */
final class Writes {
    private final Stage stage;
    private final SeededRandom random;

    Writes(Stage stage) {
        this.stage = stage;
        this.random = stage.random;
    }

    /** To just that value, before the next instruction. */
    void put(int logical, int value) {
        if (stage.transfers.any()) {
            stage.transfers.deliver(logical, value);
            stage.transfers.awaitTheLast();
        } else {
            stage.assignments.store(logical, value);
        }
    }

    /**
     * By a store, through its own page or another; by the firmware phase; or by a unit, which may bring another value. A transfer has
     * at most that many words, and may still be under way.
     */
    void overwrite(int logical, int value, int mostWords) {
        Transfers transfers = stage.transfers;
        Optional<Unit> unit = stage.devices.unitAt(logical);
        if (unit.isPresent() && !random.oneIn(4)) {
            stage.devices.stir(unit.get(), stage.assignments, stage.operands);
        } else if (transfers.any() && !random.oneIn(4)) {
            if (mostWords <= Setting.SHORT_BLOCK && random.oneIn(3)) {
                transfers.deliver(logical, value);
            } else {
                transfers.startOver(logical, false, mostWords);
            }
            if (random.coin()) {
                transfers.awaitTheLast();
            }
        } else if (stage.routines.canOverwrite() && random.oneIn(3)) {
            stage.routines.overwrite(logical, value);
        } else {
            stage.assignments.store(random.coin() ? stage.live.pages.alias(logical, 1) : logical, value);
        }
    }
}
