package drisc.tck.grading.likeness;

import drisc.tck.drivers.Digest;
import drisc.tck.drivers.intake.Code;
import drisc.tck.drivers.intake.Item;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** A digest of each source file, without its layout, its comments and its name. */
public record SourcePrint(Set<String> files) {
    private static final int DIGITS = 16;

    public static SourcePrint of(List<Item> items) {
        return new SourcePrint(items.stream()
                .filter(Item::isSource)
                .map(item -> Code.withoutComments(item.text(), item.extension().equals("py"), true))
                .map(code -> code.replaceAll("(?m)^\\s*+(package|import)\\s[^;\\n]*;", "")
                        .replaceAll("\\s+", ""))
                .filter(code -> !code.isEmpty())
                .map(code -> new Digest().add(code).hex().substring(0, DIGITS))
                .collect(Collectors.toCollection(TreeSet::new)));
    }
}
