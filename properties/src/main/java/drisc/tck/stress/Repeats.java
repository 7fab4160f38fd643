package drisc.tck.stress;

import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.List;

/** One thing done between two runs of a fragment, so often that a narrow count of it comes round to where it was. */
record Repeats(Stage stage, Fragment fragment, Disturbances disturbances, int times) {
    enum Thing {
        NEW_TABLES,
        THE_SAME_TABLE,
        STORES_TO_CODE,
        A_SWEEP,
        DISABLING,
        INCREMENTS,
        STORES_NEARBY
    }

    void run(Thing thing) {
        switch (thing) {
            case NEW_TABLES, THE_SAME_TABLE -> {
                if (stage.live.setting.has(Opcode.START_PROCESS)) {
                    switchTables(thing == Thing.NEW_TABLES);
                } else {
                    storeNearby();
                }
            }
            case STORES_TO_CODE -> storeToCode();
            case A_SWEEP -> {
                int pointer = stage.assignments.scratch();
                stage.assignments.set(pointer, stage.live.layout.border());
                stage.assignments.repeat(times, 6, turns -> stage.phrases.sweep(pointer));
            }
            case DISABLING -> {
                stage.live.run(Opcode.DI);
                stage.routines.request(0);
                repeat(Instruction.of(Opcode.DI));
                stage.live.run(Opcode.EI);
            }
            case INCREMENTS -> repeat(Instruction.of(Opcode.INC, stage.operands.pointers.get(0)));
            case STORES_NEARBY -> storeNearby();
        }
    }

    private void switchTables(boolean eachIsNew) {
        Assignments assignments = stage.assignments;
        int table = assignments.scratch();
        int next = assignments.scratch();
        int last = stage.live.layout.fork(disturbances.usedWord());
        assignments.set(table, last - times + 1);
        assignments.set(next, stage.live.here() + 3);
        assignments.repeat(
                times - 1,
                2,
                turns -> List.of(
                        Instruction.of(Opcode.START_PROCESS, eachIsNew ? table : 0, next),
                        Instruction.of(Opcode.INC, table)));
        assignments.switchTo(last);
    }

    private void storeToCode() {
        int place = stage.random.between(0, fragment.code.size() - 2);
        int word = stage.live.given(Phrases.varied(fragment.code.get(place)).word());
        int base = stage.assignments.holding(
                stage.live.setting.has(Feature.ENCODING) ? fragment.entries.get(0) + place : disturbances.usedWord());
        repeat(Instruction.of(Opcode.STOREI, base, 0, word));
    }

    private void storeNearby() {
        int base = stage.assignments.holding(disturbances.usedWord() + 1);
        int turns = stage.assignments.turns;
        repeat(Instruction.of(Opcode.STORE, base, turns, turns));
        stage.assignments.store(disturbances.usedWord(), 0);
    }

    private void repeat(Instruction instruction) {
        stage.assignments.repeat(times, 1, turns -> List.of(instruction));
    }
}
