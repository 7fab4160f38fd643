package drisc.tck.kit.oracle;

import static drisc.tck.rules.Rule.COPIES_MESSAGE;
import static drisc.tck.rules.Rule.DMA_BESIDE;
import static drisc.tck.rules.Rule.ENTERS_ROUTINE;
import static drisc.tck.rules.Rule.LINKAGE;
import static drisc.tck.rules.Rule.R0_IS_ZERO;
import static drisc.tck.rules.Rule.SAVES_RETURN;
import static drisc.tck.rules.Rule.TRANSPARENT;
import static drisc.tck.rules.Rule.WAITS;
import static drisc.tck.rules.Rule.WAIT_MAKES_TEST;
import static drisc.tck.rules.Rule.WAIT_RECEIVES;
import static drisc.tck.rules.Rule.WAIT_SAME_REGISTER;
import static java.util.Objects.requireNonNull;

import drisc.tck.machine.DiskUnit;
import drisc.tck.rules.Rule;
import drisc.tck.spi.AccessKind;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Request;
import java.util.List;
import java.util.Set;

/** Names the rules behind each step of the reference, from what its instruction, its interrupts and its units did. */
final class StepRules {
    final StepFacts facts = new StepFacts();
    final Claims claims;
    final Provenance provenance;
    final UnitRules units;
    final InterruptRules interrupts;
    private final InstructionRules instructions;
    private final boolean pcbLinkage;

    StepRules(MachineScenario scenario, Set<Rule> applicable) {
        this.claims = new Claims(applicable);
        this.provenance = new Provenance(scenario);
        this.units = new UnitRules(scenario);
        this.interrupts = new InterruptRules(scenario, units);
        this.instructions = new InstructionRules(scenario, claims, provenance, units);
        this.pcbLinkage = scenario.choices().linkage() == Choices.Linkage.PCB;
    }

    /** Fills the claims of the step that the reference has just run. */
    void claim() {
        claims.clear();
        units.moved(facts, false, provenance);
        units.watchQueues(facts);
        interrupts.beforeTest(facts);
        if (besideDma()) {
            claims.add(DMA_BESIDE, List.of(Facet.RESULT, Facet.ACCESS));
        }
        instructions.claim(facts);
        if (besideDma()) {
            claims.add(DMA_BESIDE, List.of(Facet.NEXT_IC, Facet.BYSTANDER));
        }
        if (facts.waits()) {
            claims.add(WAITS, List.of(Facet.NEXT_IC, Facet.BYSTANDER));
        } else if (facts.waitedFor != null && facts.tested) {
            received(facts.waitedFor);
        }
        if (facts.interrupted()) {
            firmwarePhase(requireNonNull(facts.taken));
        }
    }

    private boolean besideDma() {
        List<DiskUnit> disks = facts.machine().bus().disks();
        return !disks.isEmpty() && (!facts.dma.isEmpty() || disks.stream().anyMatch(DiskUnit::busy));
    }

    private void received(Request request) {
        Instruction instruction = requireNonNull(facts.instruction);
        claims.add(WAIT_RECEIVES, List.of(Facet.RESULT, Facet.NEXT_IC, Facet.BYSTANDER));
        claims.addAll(interrupts.message(request.unit()), Facet.RESULT);
        if (instruction.c() == instruction.d()) {
            claims.add(WAIT_SAME_REGISTER, Facet.RESULT);
        }
    }

    private void firmwarePhase(Request request) {
        claims.add(LINKAGE, List.of(Facet.MESSAGE, Facet.RETURN, Facet.ROUTINE, Facet.BYSTANDER));
        claims.add(COPIES_MESSAGE, Facet.MESSAGE);
        claims.addAll(interrupts.message(request.unit()), Facet.MESSAGE);
        claims.addAll(claims.of(Facet.NEXT_IC), Facet.RETURN);
        claims.add(SAVES_RETURN, Facet.RETURN);
        if (facts.waitedFor != null) {
            claims.add(WAIT_MAKES_TEST, Facet.RETURN);
        }
        claims.add(ENTERS_ROUTINE, Facet.ROUTINE);
        claims.add(TRANSPARENT, List.of(Facet.RESULT, Facet.ACCESS, Facet.STORED, Facet.BYSTANDER));
    }

    /** The facet that a register's value belongs to in this step. */
    Facet facetOf(int register) {
        if (register > 60 && facts.cause != null) {
            return register == 61 ? Facet.TRAP : Facet.TRAP_LINK;
        }
        if (register > 60 && facts.taken != null && !pcbLinkage) {
            return register == 63 ? Facet.RETURN : Facet.MESSAGE;
        }
        Instruction instruction = facts.instruction;
        boolean written = instruction != null
                && facts.tested
                && InstructionRules.writes(instruction)
                && (register == instruction.c() || (facts.waitedFor != null && register == instruction.d()));
        return written ? Facet.RESULT : Facet.BYSTANDER;
    }

    Facet facetOfIc() {
        return facts.cause != null ? Facet.TRAP_LINK : facts.taken != null ? Facet.ROUTINE : Facet.NEXT_IC;
    }

    /** The registers that this step may have written. */
    int[] written() {
        Instruction instruction = facts.instruction;
        int c = instruction == null ? 0 : instruction.c();
        if (facts.cause == null && facts.acks.isEmpty()) {
            return new int[] {c};
        }
        return new int[] {c, instruction == null ? 0 : instruction.d(), 61, 62, 63};
    }

    /** Adds the rules that state which cannot be seen has depended on so far. */
    void collectUnseen(Set<Rule> into) {
        into.addAll(interrupts.leanedOn);
        if (instructions.wroteR0) {
            into.add(R0_IS_ZERO);
        }
    }

    /** Remembers this step for the ones that follow. */
    void remember() {
        if (facts.access != null && facts.access.kind() == AccessKind.WRITE) {
            provenance.wroteWord(
                    facts.machine().bus().mmu().physical(facts.access.module(), facts.access.offset()),
                    claims.of(Facet.STORED));
        }
        units.moved(facts, true, provenance);
        if (facts.interrupted() && pcbLinkage) {
            List<Integer> pcb = Provenance.pcbWords(facts);
            for (int i = 1; i < pcb.size(); i++) {
                provenance.wroteWord(pcb.get(i), claims.of(i == 3 ? Facet.RETURN : Facet.MESSAGE));
            }
        }
        if (facts.interrupted()) {
            provenance.mightWrite(List.of(LINKAGE));
        }
        interrupts.afterTest(facts);
    }
}
