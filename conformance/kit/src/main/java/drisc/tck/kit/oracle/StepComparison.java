package drisc.tck.kit.oracle;

import static drisc.tck.rules.Rule.EXCEPTION_LINKAGE;
import static drisc.tck.rules.Rule.IC_ADVANCES;
import static drisc.tck.rules.Rule.LINKAGE;
import static drisc.tck.rules.Rule.ONLY_DESTINATION;
import static drisc.tck.rules.Rule.WAIT_FAILS;

import drisc.tck.assembler.Printer;
import drisc.tck.assembler.names.Names;
import drisc.tck.machine.Machine;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Cause;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace.Step;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Registers;
import drisc.tck.spi.Request;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Compares one observed step with the reference's, credits the rules that it keeps, and names those that it may break. */
final class StepComparison {
    private final MachineScenario scenario;
    private final StepRules rules;
    private final StepFacts facts;
    private final Claims claims;
    private final Ledger ledger;
    private final Machine machine;
    private final Acknowledgements acknowledgements;
    private final boolean[] hidden = new boolean[Registers.COUNT];
    private final boolean showsSteps;
    private final boolean showsAccesses;
    private final boolean showsAcks;
    private final Set<Facet> seen = EnumSet.noneOf(Facet.class);
    private final Set<Facet> wrong = EnumSet.noneOf(Facet.class);

    StepComparison(MachineScenario scenario, Declaration declaration, StepRules rules, Ledger ledger, Machine machine) {
        this.scenario = scenario;
        this.rules = rules;
        this.facts = rules.facts;
        this.claims = rules.claims;
        this.ledger = ledger;
        this.machine = machine;
        this.acknowledgements = new Acknowledgements(scenario, rules, ledger);
        this.showsSteps = declaration.observations().contains(Observation.STEPS);
        this.showsAccesses = declaration.observations().contains(Observation.ACCESSES);
        this.showsAcks = declaration.observations().contains(Observation.ACKS);
        declaration.hiddenRegisters().forEach(register -> hidden[register] = true);
        // R0 is judged by what it reads as, so a simulator may keep anything in that cell.
        hidden[0] = true;
    }

    /** Returns whether judging can go on. After a wrong value it can: the reference takes that value over. */
    boolean compare(Step observed) {
        // An acknowledgement that is missing may be an exception's doing; one too many, or another unit's, may be its
        // cause.
        boolean acksFirst = showsAcks && (observed.acks().size() >= facts.acks.size() || facts.cause != null);
        if ((acksFirst && acknowledgements.differ(observed.acks()))
                || wrongException(observed)
                || (showsAcks ? !acksFirst && acknowledgements.differ(observed.acks()) : wrongCall(observed))) {
            return false;
        }
        wrong.clear();
        int firstWrong = 0;
        for (int register = 1; register < Registers.COUNT; register++) {
            if (observed.registers().get(register) != machine.register(register) && !hidden[register]) {
                Facet facet = rules.facetOf(register);
                firstWrong = firstWrong == 0 || facet.compareTo(rules.facetOf(firstWrong)) < 0 ? register : firstWrong;
                wrong.add(facet);
            }
        }
        boolean wrongAccess =
                showsAccesses && !observed.accesses().equals(facts.access == null ? List.of() : List.of(facts.access));
        if (wrongAccess) {
            wrong.add(Facet.ACCESS);
        }
        if (observed.ic() != machine.ic()) {
            wrong.add(rules.facetOfIc());
        }
        if (!wrong.isEmpty()) {
            report(observed, firstWrong, wrongAccess);
        }
        credit();
        if (wrongAccess || observed.ic() != machine.ic()) {
            return false;
        }
        for (int register = 1; firstWrong != 0 && register < Registers.COUNT; register++) {
            if (!hidden[register]) {
                machine.setRegister(register, observed.registers().get(register));
            }
        }
        return true;
    }

    /** A step of a simulator that shows only its final state. Its hits stand if that state is right. */
    void passUnseen() {
        wrong.clear();
        credit();
    }

    private void report(Step observed, int register, boolean wrongAccess) {
        List<Rule> suspects = new ArrayList<>();
        if (register != 0 && rules.facetOf(register) == Facet.BYSTANDER) {
            suspects.addAll(rules.provenance.ofRegister(register));
            if (register >= 60 && facts.interrupted() && scenario.choices().linkage() == Choices.Linkage.PCB) {
                suspects.add(LINKAGE);
            }
        }
        wrong.forEach(facet -> suspects.addAll(claims.of(facet)));
        if (facts.faulted() && !hidden[61] && !wrong.contains(Facet.TRAP)) {
            // The cause is right, so the rule that names the cause is kept.
            suspects.removeIf(rule -> rule != EXCEPTION_LINKAGE
                    && rule != WAIT_FAILS
                    && claims.of(Facet.TRAP).contains(rule));
        }
        if (!showsAcks) {
            suspects.addAll(acknowledgements.unseenSuspects());
        }
        if (suspects.isEmpty()) {
            suspects.add(ONLY_DESTINATION);
        }
        if (register != 0) {
            ledger.diverge(
                    facts.number,
                    "R" + register,
                    Printer.word(machine.register(register)),
                    Printer.word(observed.registers().get(register)),
                    suspects);
        } else if (wrongAccess) {
            ledger.diverge(
                    facts.number,
                    "the access",
                    MachineFrames.accesses(facts.access == null ? List.of() : List.of(facts.access)),
                    MachineFrames.accesses(observed.accesses()),
                    suspects);
        } else {
            ledger.diverge(facts.number, "IC", Printer.word(machine.ic()), Printer.word(observed.ic()), suspects);
        }
    }

    /** Whether one side raised an exception and the other did not. The rest of such a step says nothing more. */
    private boolean wrongException(Step observed) {
        if (observed.ic() == machine.ic()
                && (facts.cause == null || hidden[61] || observed.registers().get(61) == machine.register(61))) {
            return false;
        }
        if (facts.cause != null) {
            boolean taken = hidden[61] || observed.registers().get(61) == facts.cause.code();
            if (taken || observed.ic() == machine.ic()) {
                return false;
            }
            List<Rule> suspects = claims.of(Facet.TRAP);
            // No exception was raised, so nothing is known of how one would be linked.
            suspects.removeIf(rule -> rule == EXCEPTION_LINKAGE && suspects.get(0) != rule);
            facts.acks.forEach(request -> suspects.addAll(acknowledgements.why(request)));
            ledger.diverge(
                    facts.number,
                    "the exception",
                    Names.of(facts.cause),
                    "none (IC is " + Printer.word(observed.ic()) + ")",
                    suspects);
            return true;
        }
        int code = observed.registers().get(61);
        Optional<Cause> cause =
                Stream.of(Cause.values()).filter(each -> each.code() == code).findFirst();
        boolean linked = hidden[63]
                || observed.registers().get(63) == facts.ic
                || (facts.taken != null && observed.registers().get(63) == facts.nextIc);
        if (cause.isEmpty() || !linked || observed.ic() != machine.register(59) || code == machine.register(61)) {
            return false;
        }
        List<Rule> suspects = new ArrayList<>(allSuspects());
        if (facts.taken != null
                && scenario.choices().linkage() == Choices.Linkage.PCB
                && observed.registers().get(63) == facts.nextIc) {
            suspects.add(0, LINKAGE);
        }
        ledger.diverge(facts.number, "the exception", "none", Names.of(cause.get()), suspects);
        return true;
    }

    /** Without acknowledgements, IC tells whether the routine was called. */
    private boolean wrongCall(Step observed) {
        if (observed.ic() == machine.ic()) {
            return false;
        }
        List<Integer> inferred =
                new ArrayList<>(facts.acks.stream().map(Request::unit).toList());
        if (facts.waitedFor != null && observed.ic() == facts.ic) {
            inferred.clear();
        } else if (facts.taken != null && observed.ic() == facts.nextIc) {
            inferred.remove(inferred.size() - 1);
        } else if (facts.taken == null && ledger.needs.contains(Feature.INTERRUPTS) && observed.ic() == routine()) {
            inferred.add(facts.lines == 0 ? -1 : Integer.numberOfTrailingZeros(facts.lines));
        }
        return acknowledgements.differ(inferred);
    }

    private int routine() {
        if (scenario.choices().linkage() == Choices.Linkage.REGISTERS) {
            return machine.register(60);
        }
        return Provenance.pcbWords(facts).stream()
                .findFirst()
                .map(machine.bus().memory()::read)
                .orElse(-1);
    }

    /** Every rule of this step, for when it is not known which part of it went wrong. */
    List<Rule> allSuspects() {
        List<Rule> suspects = claims.of(facet -> facet != Facet.BYSTANDER && facet != Facet.NEXT_IC);
        suspects.addAll(claims.of(Facet.NEXT_IC));
        facts.acks.forEach(request -> suspects.addAll(acknowledgements.why(request)));
        return suspects.isEmpty() ? List.of(IC_ADVANCES) : suspects;
    }

    private void credit() {
        seen.clear();
        seen.add(Facet.BYSTANDER);
        seen.add(rules.facetOfIc());
        if (showsAccesses && (facts.access != null || facts.cause != null)) {
            seen.add(Facet.ACCESS);
        }
        for (int register : rules.written()) {
            Facet facet = rules.facetOf(register);
            if (facet == Facet.BYSTANDER) {
                continue;
            }
            if (!hidden[register]) {
                seen.add(facet);
            }
            if (hidden[register] || !showsSteps) {
                rules.provenance.wroteRegister(register, claims.of(facet));
            }
            if (hidden[register] && register != 0) {
                ledger.latent.addAll(claims.of(facet));
            }
        }
        seen.removeAll(wrong);
        claims.collect(seen, ledger.hits);
        boolean jumped = seen.contains(Facet.NEXT_IC) && machine.ic() != facts.ic + 1 && machine.ic() != facts.ic;
        if (seen.contains(Facet.RESULT)
                || seen.contains(Facet.ACCESS)
                || jumped
                || !facts.acks.isEmpty()
                || facts.cause != null) {
            ledger.witness();
        }
        acknowledgements.credit();
    }

    void pairMustNots() {
        acknowledgements.pairMustNots();
    }
}
