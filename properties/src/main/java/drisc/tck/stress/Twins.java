package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Page;
import drisc.tck.spi.Request;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A program again, with only one sort of detail changed. A simulator that keeps its set-up from run to run may take it for the same. */
final class Twins {
    private enum Detail {
        RIGHTS,
        DATA,
        FLAGS,
        MESSAGES
    }

    private Twins() {}

    /** Successive ordinals change every sort. */
    static MachineScenario of(MachineScenario first, int ordinal, SeededRandom random) {
        Detail detail = Detail.values()[ordinal % Detail.values().length];
        return new MachineScenario(
                first.choices(),
                first.start(),
                first.steps(),
                first.registers(),
                detail == Detail.FLAGS ? changed(first.code(), i -> i.withFlags(i.ei(), i.di())) : first.code(),
                detail == Detail.DATA ? changed(first.memory(), word -> word + 1) : first.memory(),
                first.pages().stream()
                        .map(page -> detail == Detail.RIGHTS ? withOtherRights(page, random) : page)
                        .toList(),
                first.units(),
                first.requests().stream()
                        .map(r -> detail == Detail.MESSAGES
                                ? new Request(r.step(), r.unit(), r.word2(), ~r.word1(), r.failingWord())
                                : r)
                        .toList(),
                "");
    }

    /** It never gains the right to execute, as no scenario may fetch from a device. */
    static Page withOtherRights(Page page, SeededRandom random) {
        boolean ofReading = random.coin();
        return page.frame() == Page.UNMAPPED
                ? page
                : new Page(
                        page.table(),
                        page.page(),
                        page.frame(),
                        page.read() ^ ofReading,
                        page.write() == ofReading,
                        page.execute());
    }

    private static <V> Map<Integer, V> changed(Map<Integer, V> words, UnaryOperator<V> change) {
        Map<Integer, V> copy = new HashMap<>(words);
        copy.replaceAll((address, word) -> change.apply(word));
        return copy;
    }
}
