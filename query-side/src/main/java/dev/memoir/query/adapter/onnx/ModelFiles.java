package dev.memoir.query.adapter.onnx;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** A model's files, laid out as on the hub. */
@FunctionalInterface
public interface ModelFiles {

    /** The file's place on disk, fetched first if need be, or nothing if the model has no such file. */
    Optional<Path> find(String path) throws IOException;

    static ModelFiles in(Path folder) {
        return path -> Optional.of(folder.resolve(path)).filter(Files::isRegularFile);
    }
}
