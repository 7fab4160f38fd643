package drisc.tck.assembler.names;

import static java.util.stream.Collectors.joining;

import drisc.tck.spi.Choices;
import drisc.tck.spi.Geometry;
import java.util.LinkedHashMap;
import java.util.Map;

/** Choices as pairs of a name and a value. */
public final class ChoiceNames {
    private ChoiceNames() {}

    /** All ten, in a fixed order. A value is an Integer or a String. */
    public static Map<String, Object> of(Choices choices) {
        Map<String, Object> named = new LinkedHashMap<>();
        named.put("address-bits", choices.geometry().addressBits());
        named.put("module-bits", choices.geometry().moduleBits());
        named.put("io-modules", choices.geometry().ioModules());
        named.put("page-bits", choices.geometry().pageBits());
        named.put("linkage", Names.of(choices.linkage()));
        named.put("mask-order", Names.of(choices.maskOrder()));
        named.put("ei-timing", Names.of(choices.eiTiming()));
        named.put("selection", Names.of(choices.selection()));
        named.put("arbitration", Names.of(choices.arbitration()));
        named.put("wait-bound", choices.waitBound());
        return named;
    }

    /** The pairs of {@code choices} that {@code base} does not have. */
    public static Map<String, Object> differences(Choices choices, Choices base) {
        Map<String, Object> named = of(choices);
        named.entrySet().removeAll(of(base).entrySet());
        return named;
    }

    /** Pairs as {@code --choice} takes them. */
    public static String text(Map<String, Object> pairs) {
        return pairs.entrySet().stream()
                .map(pair -> pair.getKey() + "=" + pair.getValue())
                .collect(joining(","));
    }

    /** Refuses an unknown name, or a value that is wrong whatever the other choices are. */
    public static void check(String name, Object value) {
        Map<String, Object> defaults = of(Choices.DEFAULT);
        replace(defaults, name, value);
        if (name.endsWith("-bits") || name.equals("io-modules")) {
            number(defaults, name);
        } else {
            build(defaults);
        }
    }

    /** Applies all the changes at once, since a geometry's numbers only make sense together. */
    public static Choices apply(Choices base, Map<String, ?> changes) {
        Map<String, Object> named = of(base);
        changes.forEach((name, value) -> replace(named, name, value));
        return build(named);
    }

    private static void replace(Map<String, Object> named, String name, Object value) {
        if (named.replace(name, value) == null) {
            throw new IllegalArgumentException(Names.unknown("choice", name, named.keySet()));
        }
    }

    private static Choices build(Map<String, Object> named) {
        return new Choices(
                new Geometry(
                        number(named, "address-bits"),
                        number(named, "module-bits"),
                        number(named, "io-modules"),
                        number(named, "page-bits")),
                constant(named, "linkage", Choices.Linkage.class),
                constant(named, "mask-order", Choices.MaskOrder.class),
                constant(named, "ei-timing", Choices.EiTiming.class),
                constant(named, "selection", Choices.Selection.class),
                constant(named, "arbitration", Choices.Arbitration.class),
                number(named, "wait-bound"));
    }

    private static <E extends Enum<E>> E constant(Map<String, Object> named, String name, Class<E> type) {
        return Names.parse(type, String.valueOf(named.get(name)), name);
    }

    private static int number(Map<String, Object> named, String name) {
        String value = String.valueOf(named.get(name));
        try {
            return Integer.parseInt(value);
        } catch (NumberFormatException notANumber) {
            throw new IllegalArgumentException(name + " must be a whole number, not " + Names.quote(value), notANumber);
        }
    }
}
