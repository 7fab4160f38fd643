package drisc.tck.kit.oracle;

import static drisc.tck.rules.Rule.DISK_BUSY;
import static drisc.tck.rules.Rule.DISK_LOGICAL;
import static drisc.tck.rules.Rule.DISK_PHYSICAL;
import static drisc.tck.rules.Rule.DISK_REFUSES;
import static drisc.tck.rules.Rule.DMA_PROGRESSES;
import static drisc.tck.rules.Rule.EXACT_BLOCK;

import drisc.tck.assembler.Printer;
import drisc.tck.generators.Arithmetic;
import drisc.tck.machine.DiskUnit;
import drisc.tck.machine.Schedule;
import drisc.tck.rules.Rule;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.MachineTrace.DmaWord;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The schedule that makes the reference take the simulator's free choices, for as long as they are legal. */
final class Follower implements Schedule {
    private final boolean showsDma;
    private final UnitRules units;
    private final Ledger ledger;
    private final Map<Integer, Integer> deadlines = new HashMap<>();
    private List<Integer> acks = List.of();
    private List<DmaWord> words = List.of();
    private int step;
    private int selections;
    private boolean lost;

    Follower(boolean showsDma, UnitRules units, Ledger ledger) {
        this.showsDma = showsDma;
        this.units = units;
        this.ledger = ledger;
    }

    void expect(int step, MachineTrace.@Nullable Step observed) {
        this.step = step;
        this.acks = observed == null ? List.of() : observed.acks();
        this.words = showsDma && observed != null ? observed.dma() : List.of();
        this.selections = 0;
    }

    /** Whether the simulator's DMA has broken a rule, after which the two memories may differ anywhere. */
    boolean lost() {
        return lost;
    }

    @Override
    public int select(int candidates) {
        int unit = selections < acks.size() ? acks.get(selections) : -1;
        selections++;
        return unit >= 0 && unit < 32 && (candidates >>> unit & 1) != 0
                ? unit
                : Integer.numberOfTrailingZeros(candidates);
    }

    @Override
    public void driveDisks(List<DiskUnit> disks, boolean afterInstruction) {
        for (DiskUnit disk : disks) {
            if (!disk.busy()) {
                deadlines.remove(disk.id());
            } else if (!deadlines.containsKey(disk.id())) {
                deadlines.put(
                        disk.id(),
                        step + Arithmetic.transferBound(units.disk(disk.id()).block()));
            }
        }
        for (DmaWord word : words) {
            if (word.after() == afterInstruction && !lost) {
                move(disks, word);
            }
        }
        for (DiskUnit disk : disks) {
            boolean due = step >= deadlines.getOrDefault(disk.id(), Integer.MAX_VALUE);
            if (due && disk.wordsLeft() > 0) {
                diverge(
                        "the words that unit " + disk.id() + " has still to move",
                        "0",
                        Integer.toString(disk.wordsLeft()),
                        DMA_PROGRESSES,
                        disk.id());
            }
            // Only an acknowledgement shows a request, so raising it as late as possible fits every legal timing.
            if (due || acks.contains(disk.id())) {
                disk.signalIfDone();
            }
        }
    }

    private void move(List<DiskUnit> disks, DmaWord observed) {
        DiskUnit disk = disks.stream()
                .filter(each -> each.id() == observed.unit())
                .findFirst()
                .orElse(null);
        String subject =
                "DMA by unit " + observed.unit() + (observed.after() ? " after" : " before") + " the instruction";
        if (disk == null || disk.wordsLeft() == 0) {
            Rule forbidding = units.history(observed.unit()).stream()
                    .filter(rule -> rule == DISK_BUSY || rule == DISK_REFUSES)
                    .findFirst()
                    .orElse(EXACT_BLOCK);
            diverge(subject, "no word", text(observed), forbidding, observed.unit());
            return;
        }
        Unit.Disk configuration = units.disk(disk.id());
        boolean first = disk.wordsLeft() == configuration.block();
        DmaWord expected = disk.moveWord(observed.after());
        if (expected.address() != observed.address()) {
            boolean inBlock = Math.abs(observed.address() - expected.address()) < configuration.block();
            Rule addressing = configuration.table().isPresent() ? DISK_LOGICAL : DISK_PHYSICAL;
            diverge(subject, text(expected), text(observed), first && !inBlock ? addressing : EXACT_BLOCK, disk.id());
        } else if (expected.value() != observed.value()) {
            diverge(
                    subject,
                    text(expected),
                    text(observed),
                    units.valueMoved(disk.id(), expected.address()),
                    disk.id());
        }
    }

    private void diverge(String subject, String expected, String observed, Rule rule, int unit) {
        List<Rule> suspects = new ArrayList<>(List.of(rule));
        suspects.addAll(units.history(unit));
        ledger.diverge(step, subject, expected, observed, suspects);
        lost = true;
    }

    static String text(DmaWord word) {
        return Printer.word(word.value()) + " at " + Printer.hex(word.address());
    }
}
