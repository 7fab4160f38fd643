package drisc.tck.kit.oracle;

import drisc.tck.assembler.names.Names;
import drisc.tck.assembler.names.UnitKind;
import drisc.tck.machine.Mmu;
import drisc.tck.rules.Features;
import drisc.tck.spi.Cause;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Request;
import drisc.tck.spi.Unit;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The features that a run uses, and whether it strays where the specification says nothing. */
final class Scope {
    /** Without the MMU feature, logical addresses stay below this. */
    static final int NEAR = 65536;

    private final MachineScenario scenario;
    private final Declaration declaration;
    private final Set<Feature> needs;
    private final Set<Integer> movedByDma = new HashSet<>();
    private @Nullable String objection;

    Scope(MachineScenario scenario, Declaration declaration, Set<Feature> needs) {
        this.scenario = scenario;
        this.declaration = declaration;
        this.needs = needs;
        scenario.code().forEach((address, instruction) -> {
            need(instruction);
            needNear(address - scenario.choices().geometry().mainBase());
            if (scenario.memory().containsKey(address)) {
                objection = "its code and data share an address, and the machine has one memory";
            }
        });
        scenario.memory()
                .keySet()
                .forEach(address ->
                        needNear(address - scenario.choices().geometry().mainBase()));
        needIf(!scenario.pages().isEmpty() || !scenario.units().isEmpty(), Feature.MMU);
        for (Request request : scenario.requests()) {
            need(request.failingWord() == 0 ? Feature.INTERRUPTS : Feature.TRANSFER_FAILURES);
        }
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

    @Nullable
    String objection() {
        return objection;
    }

    void note(StepFacts facts, Provenance provenance) {
        Mmu mmu = facts.machine().bus().mmu();
        needNear(facts.ic);
        needIf(facts.cause != null, Feature.EXCEPTIONS);
        needIf(facts.cause == Cause.UNMAPPED_PAGE, Feature.MMU);
        for (MachineTrace.DmaWord word : facts.dma) {
            movedByDma.add(word.address());
            needIf(scenario.code().containsKey(word.address()), Feature.ENCODING);
        }
        if (facts.fetched) {
            refuseSpecial(mmu, facts.fetchedFrom, "fetches an instruction from");
            if (provenance.holdsData(facts.fetchedFrom)) {
                need(Feature.ENCODING);
                Optional.ofNullable(facts.instruction).ifPresent(this::need);
            }
        }
        if (facts.access != null) {
            needNear(facts.logical);
            needIf(
                    scenario.code().containsKey(mmu.physical(facts.access.module(), facts.access.offset())),
                    Feature.ENCODING);
        }
        if (facts.taken != null && scenario.choices().linkage() == Choices.Linkage.PCB) {
            for (int physical : Provenance.pcbWords(facts)) {
                needNear(physical - scenario.choices().geometry().mainBase());
                needIf(scenario.code().containsKey(physical), Feature.ENCODING);
                refuseSpecial(mmu, physical, "keeps its PCB in");
                if (movedByDma.contains(physical)) {
                    objection = "it keeps its PCB in a word that DMA uses";
                }
            }
        }
    }

    private void refuseSpecial(Mmu mmu, int physical, String what) {

        for (Unit unit : scenario.units()) {
            if (unit.id() == mmu.module(physical) && UnitKind.of(unit).specialWords() > 0) {
                objection = "it " + what + " a unit that is not a plain memory";
            }
        }
    }

    private void need(Instruction instruction) {
        Opcode op = instruction.op();
        if (declaration.missingOpcodes().contains(op)) {
            objection = "it needs the instruction " + op;
        }
        needIf(
                instruction.di() || instruction.ei() || op == Opcode.DI || op == Opcode.EI || op == Opcode.MASKINT,
                Feature.INTERRUPTS);
        needIf(op == Opcode.WAITINT, Feature.WAITINT);
        needIf(op == Opcode.START_PROCESS, Feature.MMU);
    }

    private void needNear(int logical) {
        needIf(logical < 0 || logical >= NEAR, Feature.MMU);
    }

    private void needIf(boolean condition, Feature feature) {
        if (condition) {
            need(feature);
        }
    }

    private void need(Feature feature) {
        if (needs.add(feature)) {
            Features.foundations(feature).forEach(this::need);
            if (!declaration.features().contains(feature)) {
                objection = "it needs the feature " + Names.of(feature);
            }
        }
    }
}
