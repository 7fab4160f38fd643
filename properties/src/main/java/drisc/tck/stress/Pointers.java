package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Unit;
import java.util.List;
import java.util.Optional;

/** The addresses that a {@link Site} loads from and stores to. */
final class Pointers {
    private final Stage stage;
    private final Setting setting;
    private final Pages pages;
    private final SeededRandom random;

    Pointers(Stage stage) {
        this.stage = stage;
        this.setting = stage.live.setting;
        this.pages = stage.live.pages;
        this.random = stage.random;
    }

    int place() {
        List<Integer> ofUnits = stage.devices.words();
        return !ofUnits.isEmpty() && !random.oneIn(3)
                ? random.pickFrom(ofUnits)
                : random.pick(Operands.DATA + random.between(0, 99), stage.operands.place(), stage.operands.place());
    }

    /** Some views of a word may only read it. */
    int view(int word) {
        return setting.hasPageFaults() && random.oneIn(5) ? pages.readOnly(word) : word;
    }

    /** An address that faults, if any can. */
    int bad() {
        if (!setting.hasPageFaults()) {
            return place();
        }
        return endOfAMemory().orElseGet(() -> pages.forbidden(random.coin()));
    }

    private Optional<Integer> endOfAMemory() {
        return setting.units(Unit.Memory.class).stream()
                .findFirst()
                .map(unit -> stage.devices.address(unit, unit.capacity() - 1) + 1);
    }

    int elsewhere(int logical) {
        return switch (random.between(0, setting.hasPageFaults() ? 8 : 4)) {
            case 0, 1 -> place();
            case 2, 3 -> logical + random.pick(1, -1);
            case 4 -> setting.hardware.inPage(setting.hardware.frame(logical), 0);
            case 5 -> pages.readOnly(logical);
            case 6 -> bad();
            case 7 -> pages.forbiddenBorder();
            default -> Values.mistakable(random, logical);
        };
    }

    /** Where a stream starts that runs into an edge about when its loop is warm: another page, a unit's end or a special word. */
    int streamStart(int stride, boolean stores) {
        int turns = stage.size() + random.pick(-2, -2, -1, 1, 3);
        List<Unit.Command> commands = setting.units(Unit.Command.class);
        if (stride > 0 && !commands.isEmpty()) {
            Unit.Command unit = commands.get(0);
            return stage.devices.address(unit, unit.device().size()) - (turns + 4) * stride;
        }
        if (stride < 0 && !stage.devices.words().isEmpty()) {
            return stage.devices.words().get(0) - turns * stride;
        }
        return endOfAMemory().filter(end -> stride > 0).orElseGet(() -> border(stride, stores)) - turns * stride;
    }

    private int border(int stride, boolean stores) {
        List<Integer> ofUnits = stage.devices.words();
        int end = ofUnits.isEmpty() ? pages.border() - (stride < 0 ? 1 : 0) : ofUnits.get(0);
        if (random.coin()) {
            pages.deny(stage.live.machine.table(), end, stores);
        }
        stage.live.words.fillAt(end, random::marker);
        return end;
    }
}
