package drisc.tck.mutation.catalogue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** Reads a folder of text resources, from a jar or from a directory. */
final class Resources {
    private Resources() {}

    /** The files beside this one, and itself, by name. A file is named because a jar need not list its folders. */
    static Map<String, String> folderOf(String resource) {
        URL url = Resources.class.getResource(resource);
        if (url == null) {
            throw new IllegalStateException("the resource " + resource + " is missing");
        }
        try {
            if (url.openConnection() instanceof JarURLConnection connection) {
                Path jar = Path.of(connection.getJarFileURL().toURI());
                try (FileSystem contents = FileSystems.newFileSystem(jar)) {
                    return filesBeside(contents.getPath(resource));
                }
            }
            return filesBeside(Path.of(url.toURI()));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (URISyntaxException failure) {
            throw new IllegalStateException(failure);
        }
    }

    private static Map<String, String> filesBeside(Path known) throws IOException {
        Map<String, String> texts = new TreeMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(known.getParent())) {
            for (Path file : files) {
                texts.put(file.getFileName().toString(), Files.readString(file));
            }
        }
        return Collections.unmodifiableMap(texts);
    }
}
