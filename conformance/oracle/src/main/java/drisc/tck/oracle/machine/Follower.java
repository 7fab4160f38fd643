package drisc.tck.oracle.machine;

import drisc.tck.generators.Arithmetic;
import drisc.tck.machine.DiskUnit;
import drisc.tck.machine.Schedule;
import drisc.tck.oracle.evidence.Difference;
import drisc.tck.oracle.evidence.EvidenceBuilder;
import drisc.tck.oracle.evidence.Grounds;
import drisc.tck.rehearsal.StepFacts;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.MachineTrace.DmaWord;
import drisc.tck.spi.Observation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The schedule that makes the reference take the simulator's acknowledgements, and move its DMA words. */
final class Follower implements Schedule {
    private final StepFacts facts;
    private final boolean showsAcks;
    private final boolean showsDma;
    private final Picks picks;
    private final DiskRules disks;
    private final EvidenceBuilder evidence;
    private final Map<Integer, Integer> deadlines = new HashMap<>();
    private MachineTrace.@Nullable Step observed;
    private boolean adopts;
    private int acksFollowed;
    private boolean lost;

    Follower(StepFacts facts, Set<Observation> shown, Picks picks, DiskRules disks, EvidenceBuilder evidence) {
        this.facts = facts;
        this.showsAcks = shown.contains(Observation.ACKS);
        this.showsDma = shown.contains(Observation.DMA);
        this.picks = picks;
        this.disks = disks;
        this.evidence = evidence;
    }

    /** Unless it {@code adopts}, it takes only what is legal. */
    void expect(MachineTrace.@Nullable Step observed, boolean adopts) {
        this.observed = observed;
        this.adopts = adopts;
        this.acksFollowed = 0;
    }

    /** Whether the simulator's DMA has broken a rule, after which the two memories may differ anywhere. */
    boolean lost() {
        return lost;
    }

    /** The step's first acknowledgement that the reference could not make too. */
    OptionalInt unfollowedAck() {
        return acksFollowed < acks().size() ? OptionalInt.of(acks().get(acksFollowed)) : OptionalInt.empty();
    }

    private List<Integer> acks() {
        return showsAcks && observed != null ? observed.acks() : List.of();
    }

    @Override
    public int acknowledge(int allowed) {
        if (facts.tested) {
            facts.allowedByTest = allowed;
        } else {
            facts.allowedByWait = allowed;
        }
        if (!showsAcks) {
            return adopts && observed != null ? inferred(allowed, observed.ic()) : picks.acknowledge(allowed);
        }
        int unit = unfollowedAck().orElse(-1);
        int line = (unit >= 0 && unit < 32 ? 1 << unit : 0) & (adopts && facts.tested ? facts.lines : allowed);
        acksFollowed += line == 0 ? 0 : 1;
        return line == 0 && !adopts ? Integer.lowestOneBit(allowed) : line;
    }

    /** In a trace that is known to be wrong, IC tells whether a unit was acknowledged. */
    private int inferred(int allowed, int ic) {
        if (!facts.tested) {
            return ic == facts.ic ? 0 : allowed;
        }
        if (allowed != 0) {
            return ic == facts.nextIc && !facts.isRoutine(ic) ? 0 : picks.acknowledge(allowed);
        }
        return ic != facts.nextIc && facts.isRoutine(ic) ? Integer.lowestOneBit(facts.lines) : 0;
    }

    @Override
    public void driveDisks(List<DiskUnit> units, boolean afterInstruction) {
        if (!showsDma) {
            Schedule.super.driveDisks(units, afterInstruction);
            return;
        }
        List<DmaWord> words = observed == null ? List.of() : observed.dma();
        if (units.isEmpty() && words.isEmpty()) {
            return;
        }
        for (DiskUnit disk : units) {
            if (disk.busy()) {
                deadlines.computeIfAbsent(
                        disk.id(),
                        id -> facts.number
                                + Arithmetic.transferBound(disks.disk(id).block()));
            } else {
                deadlines.remove(disk.id());
            }
        }
        for (DmaWord word : words) {
            if (word.after() == afterInstruction && !lost) {
                move(word);
            }
        }
        for (DiskUnit disk : units) {
            boolean due = facts.number >= deadlines.getOrDefault(disk.id(), Integer.MAX_VALUE);
            if (due && disk.wordsLeft() > 0) {
                lose(new Difference.OverdueDma(disk.id(), disk.wordsLeft()), disks.whyNotOverdue(disk));
            }
            // Only an acknowledgement shows a request, so raising it as late as possible fits every legal timing.
            if (due || acks().contains(disk.id())) {
                disk.signalIfDone();
            }
        }
    }

    private void move(DmaWord word) {
        disks.noteCommand();
        if (!(facts.machine().bus().unit(word.unit()) instanceof DiskUnit disk) || disk.wordsLeft() == 0) {
            lose(new Difference.Dma(Optional.empty(), word), disks.whyNoWord(word.unit()));
            return;
        }
        int wasInMemory = facts.machine().bus().memory().read(word.address());
        DmaWord expected = disk.moveWord(word.after());
        if (expected.equals(word)) {
            evidence.kept(disks.ofTransfer(word.unit()));
        } else {
            lose(new Difference.Dma(Optional.of(expected), word), disks.whyThatWord(disk, expected, word, wasInMemory));
        }
    }

    private void lose(Difference difference, Grounds grounds) {
        evidence.violated(facts.number, difference, grounds, disks.ofParameters());
        lost = true;
    }
}
