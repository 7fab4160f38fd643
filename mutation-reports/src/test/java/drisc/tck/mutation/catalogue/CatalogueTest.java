package drisc.tck.mutation.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CatalogueTest {
    private static final Pattern RULE_ROW = Pattern.compile("^\\| ([A-Z]+-\\d+) \\|", Pattern.MULTILINE);

    private static Stream<Variant> variants() {
        return Stream.concat(Catalogue.faulty().stream(), Catalogue.legal().stream());
    }

    @Test
    void everyVariantAppliesAndCompiles() {
        assertAll(variants()
                .map(variant -> () -> assertThat(variant.load().declaration()).isNotNull()));
    }

    @Test
    void namesAreUnique() {
        assertThat(variants().map(Variant::name)).doesNotHaveDuplicates();
    }

    @Test
    void everyRuleHasAFaultOfItsOwn() throws IOException {
        String spec = Files.readString(Path.of(System.getProperty("project.root"), "docs", "spec.md"));
        List<String> rules =
                RULE_ROW.matcher(spec).results().map(row -> row.group(1)).toList();
        List<List<String>> broken =
                Catalogue.faulty().stream().map(Variant::rules).toList();

        assertThat(broken).containsAll(rules.stream().map(List::of).toList());
        assertThat(broken.stream().flatMap(List::stream)).isSubsetOf(rules);
    }

    @Test
    void oldTextMustMatchExactlyOnceWhateverItsSpacing() {
        Replacement replacement = new Replacement("Alu.java", "a + b", "a - b");

        assertThat(replacement.applyTo("x = a\n    +b;")).isEqualTo("x = a - b;");
        assertThatThrownBy(() -> replacement.applyTo("x = a;")).hasMessage("Alu.java does not contain: a + b");
        assertThatThrownBy(() -> replacement.applyTo("a + b, a+b")).hasMessageContaining("more than once");
    }
}
