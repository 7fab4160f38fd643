package drisc.tck.oracle.machine;

import static drisc.tck.rules.Rule.MMU_1_TRANSLATES;
import static drisc.tck.rules.Rule.MMU_2_LOCAL_MEMORY;
import static drisc.tck.rules.Rule.MMU_3_WHOLE_MEMORY;
import static drisc.tck.rules.Rule.MMU_4_STARTS_PROCESS;

import drisc.tck.oracle.evidence.Grounds;
import drisc.tck.rehearsal.StepFacts;
import drisc.tck.rules.Features;
import drisc.tck.spi.AccessKind;
import drisc.tck.spi.AddressTrace;
import drisc.tck.spi.Cause;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Opcode;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which rules bring a logical address to its word. */
final class Translations {
    private record Place(int table, int page) {}

    private final StepFacts facts;
    private final Geometry geometry;
    private final Set<Integer> listedPages = new HashSet<>();
    private final Set<Place> used = new HashSet<>();
    private Place latest = new Place(0, -1);
    private boolean switchedTable;

    Translations(StepFacts facts) {
        this.facts = facts;
        this.geometry = facts.scenario.choices().geometry();
        facts.scenario.pages().forEach(page -> listedPages.add(page.page()));
    }

    /** Why the address is looked up where it is. */
    Grounds lookUp(int logical) {
        if (listedPages.isEmpty() || !listedPages.contains(logical >>> geometry.pageBits())) {
            return Grounds.NONE;
        }
        boolean listed = facts.mmu().entry(facts.table, logical) != null;
        return (switchedTable ? Grounds.NONE.and(MMU_4_STARTS_PROCESS, listed && facts.table != 0) : Grounds.NONE)
                .and(MMU_1_TRANSLATES, listed);
    }

    Grounds route(int logical, int physical) {
        boolean io = facts.mmu().isIo(physical);
        long far = Math.min(Features.REACH_WITHOUT_MMU, geometry.mainWords() / 2);
        return Grounds.NONE
                .andIf(!io && Integer.toUnsignedLong(physical - geometry.mainBase()) >= far, MMU_3_WHOLE_MEMORY)
                .and(lookUp(logical))
                .andIf(io, MMU_2_LOCAL_MEMORY);
    }

    boolean movesThePcb() {
        return IntStream.range(0, 4).anyMatch(i -> listedPages.contains((facts.pcb + i) >>> geometry.pageBits()));
    }

    void noteStep() {
        switchedTable |= facts.is(Opcode.START_PROCESS);
        note(facts.ic);
        if (facts.access != null || facts.cause != null) {
            note(facts.access != null ? facts.logical : facts.faultingAddress);
        }
    }

    private void note(int logical) {
        int page = logical >>> geometry.pageBits();
        if (latest.table() != facts.table || latest.page() != page) {
            latest = new Place(facts.table, page);
            used.add(latest);
        }
    }

    /** Whether the simulator's step says that one of this step's own addresses, which a table could affect, is unmapped. */
    boolean wasRefused(MachineTrace.Step observed) {
        int address = observed.registers().get(62);
        return (switchedTable || !listedPages.isEmpty())
                && facts.cause != Cause.UNMAPPED_PAGE
                && observed.ic() == facts.machine().register(59)
                && observed.registers().get(61) == Cause.UNMAPPED_PAGE.code()
                && (address == facts.ic || (facts.access != null && address == facts.logical));
    }

    /** A simulator may keep translations, so once it has used another page any address can go wrong. */
    Grounds mayBeStale() {
        return Grounds.NONE.suspectingIf(
                used.stream()
                        .anyMatch(place -> !place.equals(new Place(facts.table, facts.ic >>> geometry.pageBits()))),
                MMU_1_TRANSLATES);
    }

    /** Whether the simulator's load or store came out as it would have in another page that the run has used. */
    boolean wentAstray(MachineTrace.Step observed) {
        boolean stores = facts.is(Opcode.STORE) || facts.is(Opcode.STOREI);
        if (!(stores || facts.is(Opcode.LOAD) || facts.is(Opcode.LOADI))) {
            return false;
        }
        AccessKind kind = stores ? AccessKind.WRITE : AccessKind.READ;
        int logical = facts.a + facts.b;
        Optional<AddressTrace.Answer> seen = observed.accesses().stream()
                .findFirst()
                .<AddressTrace.Answer>map(access -> new AddressTrace.Route(
                        access.module(), access.offset(), access.module() < geometry.ioModules()))
                .or(() -> ExceptionRules.causeIn(observed.registers())
                        .filter(cause -> observed.ic() == facts.machine().register(59))
                        .map(AddressTrace.Fault::new));
        int placeInPage = logical & (int) (geometry.pageWords() - 1);
        return seen.filter(answer -> !answer.equals(facts.mmu().answer(facts.table, logical, kind)))
                .filter(answer -> !(answer instanceof AddressTrace.Route route
                        && route.io()
                        && facts.access != null
                        && facts.mmu().isIo(facts.physical)))
                .filter(answer -> Stream.concat(
                                used.stream(), Stream.of(new Place(facts.table, facts.ic >>> geometry.pageBits())))
                        .anyMatch(place -> answer.equals(facts.mmu()
                                .answer(place.table(), place.page() << geometry.pageBits() | placeInPage, kind))))
                .isPresent();
    }
}
