package drisc.tck.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayeringTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("drisc");

    @ParameterizedTest
    @CsvSource({
        "spi,''",
        "machine,spi",
        "assembler,spi",
        "protocol,spi assembler.names",
        "rules,spi assembler.names",
        "generators,spi rules",
        "kit,spi machine assembler protocol rules generators",
        "reports,spi assembler protocol rules kit",
        "junit,spi rules kit reports",
        "grading,spi assembler protocol rules generators kit reports"
    })
    void dependenciesPointUpTheLayout(String layer, String allowed) {
        Stream<String> own =
                Stream.of((layer + " " + allowed).strip().split(" ", -1)).map(name -> "drisc.tck." + name + "..");
        noClasses()
                .that()
                .resideInAPackage("drisc.tck." + layer + "..")
                .should()
                .dependOnClassesThat(
                        resideInAPackage("drisc..").and(resideOutsideOfPackages(own.toArray(String[]::new))))
                .because("each layer must be readable without those that use it")
                .check(CLASSES);
    }

    @Test
    void theExampleSharesNothingWithTheReference() {
        classes()
                .that()
                .resideInAPackage("drisc.example..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("drisc.example..", "drisc.tck.spi..", "java..", "")
                .because("it is the independent witness of the specification")
                .check(CLASSES);
    }

    @Test
    void theReferenceHasNoStaticStateAndNoInputOrOutput() {
        fields().that()
                .areDeclaredInClassesThat()
                .resideInAPackage("drisc.tck.machine..")
                .and()
                .areStatic()
                .should()
                .beFinal()
                .because("runs must not see each other")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAPackage("drisc.tck.machine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio..", "java.net..")
                .because("it is only a model")
                .check(CLASSES);
    }
}
