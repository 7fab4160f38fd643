package drisc.tck.mutation.catalogue;

import drisc.example.ExampleSimulator;
import drisc.tck.spi.Simulator;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;

/** Defines all the example's classes itself, patched or not: package-private access works only within one loader. */
final class VariantLoader extends ClassLoader {
    private static final String EXAMPLE_PREFIX = ExampleSimulator.class.getPackageName() + ".";

    private final Map<String, byte[]> patchedClasses;

    VariantLoader(Map<String, byte[]> patchedClasses) {
        super(ExampleSimulator.class.getClassLoader());
        this.patchedClasses = patchedClasses;
    }

    Simulator newSimulator() {
        try {
            return loadClass(ExampleSimulator.class.getName())
                    .asSubclass(Simulator.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("the patched example cannot be created", failure);
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith(EXAMPLE_PREFIX)) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : findClass(name);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] patched = patchedClasses.get(name);
        byte[] bytes = patched != null ? patched : unpatched(name);
        return defineClass(name, bytes, 0, bytes.length);
    }

    private byte[] unpatched(String name) throws ClassNotFoundException {
        try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
            if (file == null) {
                throw new ClassNotFoundException(name);
            }
            return file.readAllBytes();
        } catch (IOException failure) {
            throw new ClassNotFoundException(name, failure);
        }
    }
}
