package drisc.tck.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayeringTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("drisc");

    @Test
    void dependenciesPointUpTheLayout() {
        Architectures.LayeredArchitecture layers =
                Architectures.layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String name : List.of(
                "spi",
                "machine",
                "assembler",
                "protocol",
                "rules",
                "generators",
                "rehearsal",
                "search",
                "stress",
                "oracle",
                "drivers",
                "kit",
                "reports",
                "programs",
                "junit",
                "grading",
                "cli")) {
            layers = layers.layer(name).definedBy("drisc.tck." + name + "..");
        }
        layers.whereLayer("spi")
                .mayNotAccessAnyLayer()
                .whereLayer("machine")
                .mayOnlyAccessLayers("spi")
                .whereLayer("generators")
                .mayOnlyAccessLayers("spi", "rules")
                .because("the model and its scenarios are read beside the notes, with nothing else in hand")
                .check(CLASSES);
        layers.whereLayer("oracle")
                .mayOnlyAccessLayers("spi", "machine", "assembler", "rules", "generators", "rehearsal")
                .because("a trace is judged the same however it arrived, and whoever reads of it")
                .check(CLASSES);
        layers.whereLayer("search")
                .mayOnlyAccessLayers("spi", "machine", "rules", "generators", "rehearsal")
                .because("feedback comes from the reference alone, so that a seed repeats")
                .check(CLASSES);
        layers.whereLayer("stress")
                .mayOnlyAccessLayers("spi", "machine", "rules", "generators")
                .because("a program is written along the reference's run alone, so that a seed repeats")
                .check(CLASSES);
        layers.whereLayer("drivers")
                .mayOnlyAccessLayers("spi", "assembler", "protocol")
                .because("a driver that knew the rules or the reference could leak them to the simulator")
                .check(CLASSES);
        layers.whereLayer("oracle")
                .mayOnlyBeAccessedByLayers("kit", "reports", "cli")
                .because("grading has no second opinion on a verdict")
                .check(CLASSES);
    }

    @Test
    void noPackagesDependOnEachOther() {
        SlicesRuleDefinition.slices()
                .matching("drisc.tck.(**)")
                .should()
                .beFreeOfCycles()
                .because("each package must be readable without those that use it")
                .check(CLASSES);
    }

    @Test
    void theOracleJudgesEachPortAloneAndHasNoWordsOrFiles() {
        SlicesRuleDefinition.slices()
                .matching("drisc.tck.oracle.(*)")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(resideInAPackage("drisc.."), resideInAPackage("drisc.tck.oracle.evidence"))
                .because("a simulator may offer any one port")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAPackage("drisc.tck.oracle..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio..", "java.net..", "drisc.tck.assembler")
                .because("it takes a scenario and a trace in, and gives evidence out")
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
