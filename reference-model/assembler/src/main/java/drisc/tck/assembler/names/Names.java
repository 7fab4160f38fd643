package drisc.tck.assembler.names;

import drisc.tck.spi.Label;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** Enum constants as users write them: DMA_FIRST is dma-first. */
public final class Names {
    private static final ClassValue<List<String>> NAMES = new ClassValue<>() {
        @Override
        protected List<String> computeValue(Class<?> type) {
            List<String> names = new ArrayList<>();
            for (Object constant : type.getEnumConstants()) {
                String name = ((Enum<?>) constant).name();
                String lower = name.toLowerCase(Locale.ROOT);
                // Opcodes and microprogram labels keep the spelling of the notes.
                names.add(type == Opcode.class ? name : type == Label.class ? lower : lower.replace('_', '-'));
            }
            return List.copyOf(names);
        }
    };

    private static final ClassValue<Map<String, Object>> BY_LOWER_CASE = new ClassValue<>() {
        @Override
        protected Map<String, Object> computeValue(Class<?> type) {
            Map<String, Object> constants = new HashMap<>();
            for (Object constant : type.getEnumConstants()) {
                constants.put(of((Enum<?>) constant).toLowerCase(Locale.ROOT), constant);
            }
            return constants;
        }
    };

    private Names() {}

    @SuppressWarnings("EnumOrdinal") // The list is built from the same constants, in their order.
    public static String of(Enum<?> constant) {
        return NAMES.get(constant.getDeclaringClass()).get(constant.ordinal());
    }

    public static List<String> all(Class<? extends Enum<?>> type) {
        return NAMES.get(type);
    }

    /** The constant of that name, in any letter case; {@code what} is its noun in the error. */
    public static <E extends Enum<E>> E parse(Class<E> type, String name, String what) {
        Object constant = BY_LOWER_CASE.get(type).get(name.toLowerCase(Locale.ROOT));
        if (constant == null) {
            throw new IllegalArgumentException(unknown(what, name, all(type)));
        }
        return type.cast(constant);
    }

    /** "unknown rule 'MSK-1'; did you mean MASK-1?", or the list of names if it is short and none is close. */
    public static String unknown(String what, String name, Collection<String> known) {
        String hint = closest(name, known)
                .map(close -> "; did you mean " + close + "?")
                .orElse(known.isEmpty() || known.size() > 14 ? "" : "; expected one of " + String.join(", ", known));
        return "unknown " + what + " " + quote(name) + hint;
    }

    /** Text from outside, cut short and without control characters, for use in a message. */
    public static String quote(String text) {
        String shown = text.length() > 80 ? text.substring(0, 80) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }

    public static Optional<String> closest(String name, Collection<String> known) {
        if (name.length() > 64) {
            return Optional.empty();
        }
        String typed = name.toLowerCase(Locale.ROOT);
        ToIntFunction<String> distance = candidate -> distance(typed, candidate.toLowerCase(Locale.ROOT));
        return known.stream()
                .limit(2000)
                .filter(candidate -> candidate.length() <= 64)
                .min(Comparator.comparingInt(distance))
                .filter(best -> distance.applyAsInt(best) <= Math.max(1, Math.min(3, name.length() / 2)));
    }

    /** The edit distance, with a swap of neighbours as one edit. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
