package drisc.tck.kit.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import drisc.tck.search.Harvest;
import drisc.tck.spi.PortKind;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * Keeps searches in a folder, so that the next check need not run them. If a file is missing or damaged, or cannot be
 * written, the search simply runs.
 *
 * @param build tells this build of the kit from any other, whose searches may differ
 */
public record SavedSearches(Path folder, String build) {
    private static final int MOST_FILES = 20;
    private static final String SUFFIX = ".search";

    /** {@code key} says all that the search depends on. */
    public Harvest get(String key, PortKind port, Supplier<Harvest> search) {
        byte[] title = (build + " " + key + "\n").getBytes(UTF_8);
        Path file = folder.resolve(Integer.toHexString((build + key).hashCode()) + SUFFIX);
        return read(file, title, port).orElseGet(() -> {
            Harvest harvest = search.get();
            write(file, title, harvest);
            return harvest;
        });
    }

    /** The whole file is unpacked first, since its checksum comes last. */
    private static Optional<Harvest> read(Path file, byte[] title, PortKind port) {
        try (InputStream packed = Files.newInputStream(file);
                InputStream in = new GZIPInputStream(packed, 1 << 16)) {
            if (!ByteBuffer.wrap(title).equals(ByteBuffer.wrap(in.readNBytes(title.length)))) {
                return Optional.empty();
            }
            Harvest harvest = Harvest.read(ByteBuffer.wrap(in.readAllBytes()), port);
            file.toFile().setLastModified(System.currentTimeMillis());
            return Optional.of(harvest);
        } catch (IOException unusable) {
            return Optional.empty();
        }
    }

    private void write(Path file, byte[] title, Harvest harvest) {
        try {
            Path partial = Files.createTempFile(Files.createDirectories(folder), "partial", SUFFIX);
            try (DataOutputStream out = new DataOutputStream(
                    new BufferedOutputStream(new GZIPOutputStream(Files.newOutputStream(partial), 1 << 16)))) {
                out.write(title);
                harvest.write(out);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            dropTheOldest();
        } catch (IOException unwritable) {
            // The next check searches again.
        }
    }

    private void dropTheOldest() {
        Stream.of(Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]))
                .filter(each -> each.getName().endsWith(SUFFIX))
                .sorted(Comparator.comparingLong(File::lastModified).reversed())
                .skip(MOST_FILES)
                .forEach(File::delete);
    }
}
