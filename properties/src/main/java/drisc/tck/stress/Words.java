package drisc.tck.stress;

import drisc.tck.generators.Genome;
import drisc.tck.generators.HardwareBuilder;
import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.generators.Units;
import drisc.tck.machine.Machine;
import drisc.tck.machine.Mmu;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Page;
import drisc.tck.spi.Unit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** The first contents of a stress program's words, each made up when a run first needs it. */
final class Words {
    final Map<Integer, Instruction> code = new HashMap<>();
    private final Setting setting;
    private final SeededRandom random;
    private final HardwareBuilder hardware;
    private final Machine machine;
    private final Pages pages;
    private final Set<Integer> used = new HashSet<>();
    private boolean fillsSpareBits;

    Words(Setting setting, Machine machine, Pages pages) {
        this.setting = setting;
        this.random = setting.random;
        this.hardware = setting.hardware;
        this.machine = machine;
        this.pages = pages;
    }

    /** Where the address leads under the current table, whatever its rights; empty unless a plain word is there. */
    OptionalInt at(int logical) {
        return at(machine.table(), logical);
    }

    OptionalInt at(int table, int logical) {
        int frame = pages.entry(table, hardware.frame(logical)).frame();
        int physical = hardware.inPage(frame, logical);
        return frame != Page.UNMAPPED && isPlain(physical) && pages.isInReach(logical)
                ? OptionalInt.of(physical)
                : OptionalInt.empty();
    }

    private boolean isPlain(int physical) {
        Mmu mmu = machine.bus().mmu();
        if (!mmu.isIo(physical)) {
            return true;
        }
        Unit unit = setting.unit(mmu.module(physical));
        return mmu.offset(physical) >= Units.specialWords(unit) && mmu.offset(physical) < unit.capacity();
    }

    /** Whether an instruction can still be put there, and then be fetched. */
    boolean hasRoomForCode(int logical) {
        OptionalInt physical = at(logical);
        return physical.isPresent()
                && isBlank(physical.getAsInt())
                && pages.entry(machine.table(), hardware.frame(logical)).execute();
    }

    /** A word beyond the last address never is, so nothing is ever put there. */
    private boolean isBlank(int physical) {
        return Integer.toUnsignedLong(physical) >> hardware.geometry.addressBits() == 0
                && !used.contains(physical)
                && machine.bus().memory().read(physical) == 0;
    }

    /** From now on the word's first value is settled. */
    void use(int physical) {
        used.add(physical);
    }

    /** Like {@link #use}, for the plain word that the address leads to, if there is one. */
    void settle(int logical) {
        at(logical).ifPresent(this::use);
    }

    /** The same for that many addresses in a row. */
    void settle(int first, int count) {
        IntStream.range(0, count).forEach(i -> settle(first + i));
    }

    /** Gives a word its first value, unless that is settled. */
    void fill(int physical, IntSupplier value) {
        if (isBlank(physical) && hardware.memory.size() < Genome.MOST_ITEMS) {
            int word = value.getAsInt();
            use(physical);
            machine.bus().memory().load(physical, word);
            if (word != 0) {
                hardware.memory.put(physical, word);
            }
        }
    }

    /** Like {@link #fill}, for the plain word that the address leads to, if there is one. */
    void fillAt(int logical, IntSupplier value) {
        at(logical).ifPresent(physical -> fill(physical, value));
    }

    /** After a page's last word it leaves a decoy too, for a simulator that takes the next page to lie in the next frame. */
    void write(int logical, Instruction instruction) {
        pages.keepSteady(logical);
        at(logical).ifPresent(physical -> put(physical, instruction));
        if (hardware.inPage(0, logical) == 0 && Integer.compareUnsigned(logical, Pages.PLAIN) > 0) {
            at(logical - 1).stream()
                    .filter(last -> last + 1 != hardware.main(hardware.geometry.mainWords()) && isPlain(last + 1))
                    .forEach(last -> put(last + 1, Phrases.varied(instruction)));
        }
    }

    private void put(int physical, Instruction instruction) {
        if (isBlank(physical) && !pages.isDevice(physical) && code.size() < Genome.MOST_ITEMS) {
            use(physical);
            int word = fillsSpareBits && hardware.memory.size() < Genome.MOST_ITEMS
                    ? Snippets.withSpareBits(random, instruction)
                    : instruction.word();
            if (word == instruction.word()) {
                code.put(physical, instruction);
            } else {
                hardware.memory.put(physical, word);
            }
            machine.bus().memory().load(physical, word);
        }
    }

    /** From now on, if the simulator decodes words, the bits that an instruction does not use are anything. */
    void fillSpareBits() {
        fillsSpareBits = setting.has(Feature.ENCODING);
    }
}
