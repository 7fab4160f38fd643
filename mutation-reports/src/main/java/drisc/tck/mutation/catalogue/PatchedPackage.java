package drisc.tck.mutation.catalogue;

import drisc.tck.spi.Simulator;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;

/**
 * A second copy of a simulator's package, with some classes replaced. It defines the whole package itself, so nothing
 * outside it, such as an oracle built on the original, ever sees a replaced class.
 */
public final class PatchedPackage extends ClassLoader {
    private final Class<? extends Simulator> original;
    private final Map<String, byte[]> patchedClasses;

    public PatchedPackage(Class<? extends Simulator> original, Map<String, byte[]> patchedClasses) {
        super(original.getClassLoader());
        this.original = original;
        this.patchedClasses = patchedClasses;
    }

    public Simulator newSimulator() {
        try {
            return loadClass(original.getName())
                    .asSubclass(Simulator.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("the patched simulator cannot be created", failure);
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith(original.getPackageName() + ".")) {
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
