package drisc.tck.protocol;

import static java.util.Objects.requireNonNull;

import drisc.tck.spi.Registers;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * Scenarios and traces as bytes, about a fifth as many as in JSON. The layout follows from the records' components, so it cannot miss
 * one. It is no format: only the build that packed a value can unpack it.
 */
public final class Packing {
    private interface Layout {
        void write(Object value, PackedOut out) throws ReflectiveOperationException;

        Object read(PackedIn in) throws ReflectiveOperationException;
    }

    private static final ClassValue<Layout> LAYOUTS = new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> type) {
            if (type.isEnum()) {
                return new OfEnum(List.of(type.getEnumConstants()));
            } else if (type.isSealed()) {
                return new OfSealed(List.of(type.getPermittedSubclasses()));
            }
            return type.isRecord() ? new OfRecord(type) : Plain.of(type);
        }
    };

    private Packing() {}

    public static <T> byte[] pack(Class<T> type, T value) {
        PackedOut out = new PackedOut();
        try {
            LAYOUTS.get(type).write(value, out);
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
        return out.toBytes();
    }

    /** Whatever the bytes are, it gives a value or a {@link ProtocolException}. */
    public static <T> T unpack(Class<T> type, byte[] bytes) {
        PackedIn in = new PackedIn(bytes);
        try {
            T value = type.cast(LAYOUTS.get(type).read(in));
            if (!in.atEnd()) {
                throw PackedIn.damaged();
            }
            return value;
        } catch (InvocationTargetException refused) {
            if (refused.getCause() instanceof Error error) {
                throw error;
            }
            throw PackedIn.damaged();
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static Layout layout(Type type) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            return generic.getRawType().equals(List.class)
                    ? new OfList(layout(arguments[0]))
                    : new OfMap(layout(arguments[1]));
        }
        return LAYOUTS.get((Class<?>) type);
    }

    private enum Plain implements Layout {
        WORD,
        FLAG,
        OPTIONAL_WORD,
        TEXT,
        REGISTERS;

        static Plain of(Class<?> type) {
            return requireNonNull(
                    Map.<Class<?>, Plain>of(
                                    int.class, WORD,
                                    Integer.class, WORD,
                                    boolean.class, FLAG,
                                    OptionalInt.class, OPTIONAL_WORD,
                                    String.class, TEXT,
                                    Registers.class, REGISTERS)
                            .get(type),
                    type.getName());
        }

        @Override
        public void write(Object value, PackedOut out) {
            switch (this) {
                case WORD -> out.word((Integer) value);
                case FLAG -> out.word((Boolean) value ? 1 : 0);
                case OPTIONAL_WORD -> {
                    out.word(((OptionalInt) value).isPresent() ? 1 : 0);
                    ((OptionalInt) value).ifPresent(out::word);
                }
                case TEXT -> {
                    out.word(((String) value).length());
                    for (char letter : ((String) value).toCharArray()) {
                        out.word(letter);
                    }
                }
                case REGISTERS -> out.registers((Registers) value);
            }
        }

        @Override
        public Object read(PackedIn in) {
            return switch (this) {
                case WORD -> in.word();
                case FLAG -> in.below(2) == 1;
                case OPTIONAL_WORD -> in.below(2) == 1 ? OptionalInt.of(in.word()) : OptionalInt.empty();
                case TEXT -> {
                    char[] letters = new char[in.count()];
                    for (int i = 0; i < letters.length; i++) {
                        letters[i] = (char) in.word();
                    }
                    yield new String(letters);
                }
                case REGISTERS -> in.registers();
            };
        }
    }

    private record OfEnum(List<?> constants) implements Layout {
        @Override
        @SuppressWarnings("EnumOrdinal") // Both ends are one build.
        public void write(Object value, PackedOut out) {
            out.word(((Enum<?>) value).ordinal());
        }

        @Override
        public Object read(PackedIn in) {
            return constants.get(in.below(constants.size()));
        }
    }

    private record OfSealed(List<Class<?>> cases) implements Layout {
        @Override
        public void write(Object value, PackedOut out) throws ReflectiveOperationException {
            out.word(cases.indexOf(value.getClass()));
            LAYOUTS.get(value.getClass()).write(value, out);
        }

        @Override
        public Object read(PackedIn in) throws ReflectiveOperationException {
            return LAYOUTS.get(cases.get(in.below(cases.size()))).read(in);
        }
    }

    private record OfList(Layout item) implements Layout {
        @Override
        public void write(Object value, PackedOut out) throws ReflectiveOperationException {
            List<?> items = (List<?>) value;
            int size = items.size();
            out.word(size);
            for (int i = 0; i < size; i++) {
                item.write(items.get(i), out);
            }
        }

        @Override
        public Object read(PackedIn in) throws ReflectiveOperationException {
            int size = in.count();
            if (size == 0) {
                return List.of();
            }
            Object[] items = new Object[size];
            for (int i = 0; i < size; i++) {
                items[i] = item.read(in);
            }
            return List.of(items);
        }
    }

    /** The keys are words, each written as its distance from the one before. */
    private record OfMap(Layout item) implements Layout {
        @Override
        public void write(Object value, PackedOut out) throws ReflectiveOperationException {
            Map<?, ?> map = (Map<?, ?>) value;
            out.word(map.size());
            int before = 0;
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                int key = (Integer) entry.getKey();
                out.word(key - before);
                item.write(entry.getValue(), out);
                before = key;
            }
        }

        @Override
        public Object read(PackedIn in) throws ReflectiveOperationException {
            Map<Integer, Object> map = new TreeMap<>();
            int key = 0;
            for (int left = in.count(); left > 0; left--) {
                key += in.word();
                map.put(key, item.read(in));
            }
            return map;
        }
    }

    private static final class OfRecord implements Layout {
        private static final Object[] NO_ARGUMENTS = {};

        private final Constructor<?> constructor;
        private final Method[] accessors;
        private final Layout[] parts;

        OfRecord(Class<?> type) {
            RecordComponent[] components = type.getRecordComponents();
            accessors = new Method[components.length];
            parts = new Layout[components.length];
            Class<?>[] types = new Class<?>[components.length];
            try {
                for (int i = 0; i < components.length; i++) {
                    accessors[i] = components[i].getAccessor();
                    accessors[i].setAccessible(true);
                    parts[i] = layout(components[i].getGenericType());
                    types[i] = components[i].getType();
                }
                constructor = type.getConstructor(types);
                // Spares a check of the caller at each use.
                constructor.setAccessible(true);
            } catch (ReflectiveOperationException impossible) {
                throw new IllegalStateException(impossible);
            }
        }

        @Override
        public void write(Object value, PackedOut out) throws ReflectiveOperationException {
            for (int i = 0; i < parts.length; i++) {
                parts[i].write(accessors[i].invoke(value, NO_ARGUMENTS), out);
            }
        }

        @Override
        public Object read(PackedIn in) throws ReflectiveOperationException {
            Object[] values = new Object[parts.length];
            for (int i = 0; i < parts.length; i++) {
                values[i] = parts[i].read(in);
            }
            return constructor.newInstance(values);
        }
    }
}
