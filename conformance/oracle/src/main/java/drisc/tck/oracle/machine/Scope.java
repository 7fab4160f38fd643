package drisc.tck.oracle.machine;

import drisc.tck.assembler.names.UnitKind;
import drisc.tck.machine.Machine;
import drisc.tck.machine.Schedule;
import drisc.tck.oracle.evidence.EvidenceBuilder;
import drisc.tck.oracle.evidence.Obstacle;
import drisc.tck.rehearsal.StepFacts;
import drisc.tck.rules.Features;
import drisc.tck.spi.AccessKind;
import drisc.tck.spi.Cause;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The features that a run uses, and whether it strays where the specification says nothing. */
public final class Scope {

    private final StepFacts facts;
    private final MachineScenario scenario;
    private final Declaration declaration;
    private final EvidenceBuilder evidence;

    /** The words that the scenario gives as data, or that the run has written. */
    private final Set<Integer> data;

    private final Set<Integer> movedByDma = new HashSet<>();
    private final Set<Integer> ofThePcb = new HashSet<>();
    private @Nullable Obstacle obstacle;

    Scope(StepFacts facts, Declaration declaration, EvidenceBuilder evidence) {
        this.facts = facts;
        this.scenario = facts.scenario;
        this.declaration = declaration;
        this.evidence = evidence;
        this.data = new HashSet<>(scenario.memory().keySet());
        int base = scenario.choices().geometry().mainBase();
        scenario.code().forEach((address, instruction) -> {
            need(instruction);
            needNear(address - base);
            refuseIf(data.contains(address), Obstacle.Unspecified.CODE_AND_DATA_OVERLAP);
        });
        scenario.memory().keySet().forEach(address -> needNear(address - base));
        needIf(!scenario.pages().isEmpty() || !scenario.units().isEmpty(), Feature.MMU);
        scenario.requests()
                .forEach(request -> need(request.failingWord() == 0 ? Feature.INTERRUPTS : Feature.TRANSFER_FAILURES));
        for (Unit unit : scenario.units()) {
            switch (UnitKind.of(unit)) {
                case COMMAND -> need(Feature.COMMAND_UNIT);
                case QUEUE -> need(Feature.QUEUE_UNIT);
                case DISK -> need(Feature.DISK);
                case DISK_MMU -> need(Feature.DISK_MMU);
                default -> {}
            }
        }
    }

    /** What keeps the reference's own run of the scenario from being judged, found at a fraction of the cost of judging it. */
    public static Optional<Obstacle> screen(MachineScenario scenario, Declaration declaration, Schedule schedule) {
        return screen(scenario, declaration, schedule, false);
    }

    /** The same, but the PCB counts as used in every step: under other free choices an interrupt could come in any of them. */
    static Optional<Obstacle> screenWarily(MachineScenario scenario, Declaration declaration) {
        return screen(scenario, declaration, Schedule.STEADY, true);
    }

    private static Optional<Obstacle> screen(
            MachineScenario scenario, Declaration declaration, Schedule schedule, boolean wary) {
        StepFacts facts = new StepFacts(scenario);
        Machine machine = facts.start(schedule);
        Scope scope = new Scope(facts, declaration, new EvidenceBuilder(Set.of(), 0));
        while (scope.obstacle == null && !machine.ended() && machine.steps() < scenario.steps()) {
            facts.runStep();
            scope.noteStep();
            if (wary) {
                scope.notePcb();
            }
        }
        return Optional.ofNullable(scope.obstacle);
    }

    @Nullable
    Obstacle obstacle() {
        return obstacle;
    }

    void noteStep() {
        needNear(facts.ic);

        needIf(facts.cause != null, Feature.EXCEPTIONS);
        needIf(facts.cause == Cause.UNMAPPED_PAGE, Feature.MMU);
        for (MachineTrace.DmaWord word : facts.dma) {
            movedByDma.add(word.address());
            refuseIf(ofThePcb.contains(word.address()), Obstacle.Unspecified.PCB_UNDER_DMA);
            data.add(word.address());
            needIf(scenario.code().containsKey(word.address()), Feature.ENCODING);
        }
        if (facts.fetched) {
            refuseIf(isInDevice(facts.fetchedFrom), Obstacle.Unspecified.FETCH_FROM_DEVICE);
            if (data.contains(facts.fetchedFrom)) {
                need(Feature.ENCODING);
                Optional.ofNullable(facts.instruction).ifPresent(this::need);
            }
        }
        if (facts.access != null) {
            needNear(facts.logical);
            if (facts.access.kind() == AccessKind.WRITE) {
                data.add(facts.physical);
            }
            needIf(scenario.code().containsKey(facts.physical), Feature.ENCODING);
        }
        if (facts.taken != null) {
            notePcb();
        }
    }

    private void notePcb() {
        if (facts.pcbLinkage) {
            for (int physical : facts.pcbWords()) {
                data.add(physical);
                ofThePcb.add(physical);
                needNear(physical - scenario.choices().geometry().mainBase());
                needIf(scenario.code().containsKey(physical), Feature.ENCODING);
                refuseIf(isInDevice(physical), Obstacle.Unspecified.PCB_IN_DEVICE);
                refuseIf(movedByDma.contains(physical), Obstacle.Unspecified.PCB_UNDER_DMA);
            }
        }
    }

    private boolean isInDevice(int physical) {
        return facts.mmu().isIo(physical)
                && scenario.units().stream()
                        .anyMatch(unit -> unit.id() == facts.mmu().module(physical)
                                && UnitKind.of(unit).specialWords() > 0);
    }

    private void need(Instruction instruction) {
        Opcode op = instruction.op();
        if (declaration.missingOpcodes().contains(op)) {
            obstacle = new Obstacle.LacksInstruction(op);
        }
        needIf(
                instruction.di() || instruction.ei() || op == Opcode.DI || op == Opcode.EI || op == Opcode.MASKINT,
                Feature.INTERRUPTS);
        needIf(op == Opcode.WAITINT, Feature.WAITINT);
        needIf(op == Opcode.START_PROCESS, Feature.MMU);
    }

    private void needNear(int logical) {
        needIf(logical < 0 || logical >= Features.REACH_WITHOUT_MMU, Feature.MMU);
    }

    private void needIf(boolean condition, Feature feature) {
        if (condition) {
            need(feature);
        }
    }

    private void need(Feature feature) {
        if (evidence.features.add(feature)) {
            Features.foundations(feature).forEach(this::need);
            refuseIf(!declaration.features().contains(feature), new Obstacle.LacksFeature(feature));
        }
    }

    private void refuseIf(boolean condition, Obstacle why) {
        obstacle = condition ? why : obstacle;
    }
}
