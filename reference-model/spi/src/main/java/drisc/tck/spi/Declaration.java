package drisc.tck.spi;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * What a simulator says of itself. Start from {@link #of} and narrow it with the {@code with} methods.
 *
 * @param missingOpcodes instructions that it lacks; no program uses them
 * @param hiddenRegisters registers that it cannot show; their values in a trace are ignored
 */
public record Declaration(
        String name,
        Set<Feature> features,
        Set<Observation> observations,
        Choices choices,
        Set<Form> forms,
        Set<Opcode> missingOpcodes,
        Set<Integer> hiddenRegisters) {

    public Declaration {
        requireNonNull(name, "name");
        requireNonNull(choices, "choices");
        features = inOrder(Feature.class, features);
        observations = inOrder(Observation.class, observations);
        forms = inOrder(Form.class, forms);
        missingOpcodes = inOrder(Opcode.class, missingOpcodes);
        hiddenRegisters = Collections.unmodifiableSet(new TreeSet<>(hiddenRegisters));
        hiddenRegisters.forEach(Registers::checkNumber);
    }

    /** A simulator with these features and the default choices, that shows everything. */
    public static Declaration of(String name, Feature... features) {
        return new Declaration(
                name,
                Set.copyOf(List.of(features)),
                Set.of(Observation.values()),
                Choices.DEFAULT,
                Set.of(Form.DECODED),
                Set.of(),
                Set.of());
    }

    public Declaration withFeatures(Set<Feature> features) {
        return new Declaration(name, features, observations, choices, forms, missingOpcodes, hiddenRegisters);
    }

    public Declaration withObservations(Set<Observation> observations) {
        return new Declaration(name, features, observations, choices, forms, missingOpcodes, hiddenRegisters);
    }

    public Declaration withChoices(Choices choices) {
        return new Declaration(name, features, observations, choices, forms, missingOpcodes, hiddenRegisters);
    }

    public Declaration withForms(Set<Form> forms) {
        return new Declaration(name, features, observations, choices, forms, missingOpcodes, hiddenRegisters);
    }

    public Declaration withMissingOpcodes(Set<Opcode> missingOpcodes) {
        return new Declaration(name, features, observations, choices, forms, missingOpcodes, hiddenRegisters);
    }

    public Declaration withHiddenRegisters(Set<Integer> hiddenRegisters) {
        return new Declaration(name, features, observations, choices, forms, missingOpcodes, hiddenRegisters);
    }

    private static <E extends Enum<E>> Set<E> inOrder(Class<E> type, Set<E> items) {
        Set<E> copy = EnumSet.noneOf(type);
        copy.addAll(items);
        return Collections.unmodifiableSet(copy);
    }
}
