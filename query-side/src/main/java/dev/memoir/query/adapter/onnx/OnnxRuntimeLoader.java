package dev.memoir.query.adapter.onnx;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import dev.memoir.query.port.embedding.CacheFolders;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Loads ONNX Runtime. By itself it unpacks 24 MB into a new temporary folder at every start, and leaves them there when
 * the process is killed; so its libraries are unpacked once, into the user's cache.
 */
final class OnnxRuntimeLoader {

    private static final Logger LOG = LoggerFactory.getLogger(OnnxRuntimeLoader.class);
    private static final String PATH_PROPERTY = "onnxruntime.native.path";

    private static @Nullable OrtEnvironment environment;

    private OnnxRuntimeLoader() {}

    static synchronized OrtEnvironment environment() throws OrtException {
        if (environment == null) {
            if (System.getProperty(PATH_PROPERTY) == null) {
                unpack();
            }
            OrtEnvironment loaded = OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
            loaded.setTelemetry(false);
            environment = loaded;
        }
        return environment;
    }

    private static void unpack() {
        String platform = platform();
        String version = OrtEnvironment.class.getPackage().getImplementationVersion();
        if (version == null) {
            return;
        }
        Path folder = CacheFolders.root(System.getenv()).resolve("memoir/onnxruntime-" + version + "-" + platform);
        try {
            for (String library : List.of("onnxruntime", "onnxruntime4j_jni")) {
                String name = System.mapLibraryName(library);
                URL packed = OrtEnvironment.class.getResource("/ai/onnxruntime/native/" + platform + "/" + name);
                if (packed == null) {
                    return;
                }
                copy(packed, folder, name);
            }
            System.setProperty(PATH_PROPERTY, folder.toString());
        } catch (IOException e) {
            LOG.debug("Cannot write to {}, so ONNX Runtime unpacks itself", folder, e);
        }
    }

    private static void copy(URL packed, Path folder, String name) throws IOException {
        Path target = folder.resolve(name);
        if (Files.exists(target)
                && Files.size(target) == packed.openConnection().getContentLengthLong()) {
            return;
        }
        Path draft = Files.createTempFile(Files.createDirectories(folder), name, ".incomplete");
        try (InputStream in = packed.openStream()) {
            Files.copy(in, draft, REPLACE_EXISTING);
            Files.move(draft, target, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static String platform() {
        String os = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String family = os.startsWith("mac") ? "osx" : os.startsWith("windows") ? "win" : os;
        return family + "-" + System.getProperty("os.arch").replaceAll("amd64|x86_64", "x64");
    }
}
