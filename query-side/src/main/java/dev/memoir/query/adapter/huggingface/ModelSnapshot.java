package dev.memoir.query.adapter.huggingface;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * One commit of one model. Files are fetched when first asked for, and the cache also remembers which ones the commit
 * lacks, so asking again needs no network. A file is in the cache whole and checked, or not at all.
 */
public final class ModelSnapshot {

    /** A file lock excludes other processes, but throws if another thread of this process holds it. */
    private static final Object THIS_PROCESS = new Object();

    private final Path folder;
    private final Downloader downloader;
    private final String commit;
    private final Map<String, String> checksums;

    ModelSnapshot(Path folder, Downloader downloader, String commit, Map<String, String> checksums) {
        this.folder = folder;
        this.downloader = downloader;
        this.commit = commit;
        this.checksums = checksums;
    }

    static ModelSnapshot ofMain(Path folder, Downloader downloader) throws IOException {
        Path ref = folder.resolve("refs/main");
        String commit = Files.exists(ref) ? Files.readString(ref).strip() : "";
        if (commit.isEmpty()) {
            commit = downloader.headOfMain();
            Path draft = Files.createTempFile(Files.createDirectories(folder.resolve("refs")), "main", ".incomplete");
            draft.toFile().setReadable(true, false);
            Files.move(Files.writeString(draft, commit), ref, ATOMIC_MOVE);
        }
        return new ModelSnapshot(folder, downloader, commit, Map.of());
    }

    /** The file's place on disk, or nothing if the model has no such file. Offline, the cache is taken as complete. */
    public Optional<Path> file(String path) throws IOException {
        Path file = folder.resolve("snapshots").resolve(commit).resolve(path);
        Path absence = folder.resolve(".no_exist").resolve(commit).resolve(path);
        boolean pinned = checksums.containsKey(path);
        if (isCached(path, file)) {
            return Optional.of(file);
        }
        if (!pinned && (Files.exists(absence) || downloader.isOffline())) {
            return Optional.empty();
        }
        synchronized (THIS_PROCESS) {
            try (FileChannel lock =
                    FileChannel.open(Files.createDirectories(folder).resolve(".lock"), CREATE, WRITE)) {
                lock.lock();
                if (isCached(path, file) || fetch(path, file)) {
                    return Optional.of(file);
                }
            }
        }
        if (pinned) {
            throw new IOException("the hub has no " + path + " at commit " + commit + ".");
        }
        Files.createDirectories(absence.getParent());
        Files.write(absence, new byte[0]);
        return Optional.empty();
    }

    private boolean isCached(String path, Path file) throws IOException {
        String checksum = checksums.get(path);
        return Files.isRegularFile(file) && (checksum == null || Checksum.matches(checksum, file));
    }

    private boolean fetch(String path, Path file) throws IOException {
        // What a broken or killed download leaves stays under this name, and the next one goes on from there.
        Path draft = folder.resolve(commit + "--" + path.replace("/", "--") + ".incomplete");
        if (!downloader.download(commit, path, checksums.get(path), draft)) {
            return false;
        }
        Files.createDirectories(file.getParent());
        Files.move(draft, file, ATOMIC_MOVE);
        return true;
    }
}
