package drisc.tck.assembler;

import drisc.tck.spi.Geometry;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Page;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/** Finds the logical address that a physical word has under table 0. */
public final class TableZero {
    private final Geometry geometry;
    private final Map<Integer, Integer> pageOfFrame = new HashMap<>();
    private final Set<Integer> replacedPages = new HashSet<>();

    public TableZero(MachineScenario scenario) {
        this.geometry = scenario.choices().geometry();
        for (Page page : scenario.pages()) {
            if (page.table() == 0) {
                pageOfFrame.putIfAbsent(page.frame(), page.page());
                replacedPages.add(page.page());
            }
        }
    }

    /** By the first entry that leads there, or else by default; empty if no page leads there. */
    public OptionalInt logical(int physical) {
        Integer page = pageOfFrame.get(physical >>> geometry.pageBits());
        if (page != null) {
            return OptionalInt.of((page << geometry.pageBits()) | (physical & (int) (geometry.pageWords() - 1)));
        }
        int logical = physical - geometry.mainBase();
        boolean byDefault = Integer.toUnsignedLong(logical) < geometry.mainWords()
                && !replacedPages.contains(logical >>> geometry.pageBits());
        return byDefault ? OptionalInt.of(logical) : OptionalInt.empty();
    }
}
