package drisc.tck.properties;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.properties.support.Checks;
import drisc.tck.properties.support.Seeded;
import drisc.tck.rules.Rule;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.support.ReflectionSupport;

class EveryRuleIsCheckedTest {
    private final List<Method> checks = ReflectionSupport.findAllClassesInPackage(
                    getClass().getPackageName(), type -> true, name -> name.endsWith("Properties"))
            .stream()
            .flatMap(type -> Stream.of(type.getDeclaredMethods()))
            .filter(method -> method.isAnnotationPresent(Checks.class))
            .toList();

    @Test
    void everyRuleHasAProperty() {
        assertThat(checks.stream().map(EveryRuleIsCheckedTest::rule)).contains(Rule.values());
    }

    @Test
    void everyCheckIsASeededPropertyInItsGroupsClass() {
        assertThat(checks).allSatisfy(method -> {
            assertThat(method.getAnnotation(Property.class)).isNotNull();
            assertThat(method.getDeclaringClass()).isAssignableTo(Seeded.class);
            assertThat(method.getDeclaringClass().getSimpleName())
                    .isEqualToIgnoringCase(rule(method).group() + "Properties");
        });
    }

    private static Rule rule(Method method) {
        return method.getAnnotation(Checks.class).value();
    }
}
