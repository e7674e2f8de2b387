package dev.memoir.command.adapter.sqlite;

import dev.memoir.command.runtime.database.UnusableDatabaseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;

/** What is done to the database's file before it is used. */
final class DatabaseFile {

    /** Reading every page of a larger file would hold up the start. Damage in it fails the read that meets it. */
    private static final long LARGEST_CHECKED_WHOLE = 256L * 1024 * 1024;

    private DatabaseFile() {}

    /** Makes the file if it is missing, for its owner alone. SQLite gives its side files the same permissions. */
    static void prepare(Path file) {
        Path wal = file.resolveSibling(file.getFileName() + "-wal");
        if (size(file) == 0 && size(wal) > 0) {
            // SQLite would take this for a new database, and delete the write-ahead log.
            throw damaged(file, "it is missing or empty, although " + wal.getFileName() + " is not", null);
        }
        try {
            Path folder = Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
            if (Files.notExists(file)) {
                restrict(folder, "rwx------");
                restrict(Files.createFile(file), "rw-------");
            }
        } catch (IOException e) {
            throw unreachable(file, e);
        }
    }

    static void check(Path file, DataSource source) {
        String check =
                size(file) <= LARGEST_CHECKED_WHOLE ? "PRAGMA quick_check(1)" : "PRAGMA quick_check(sqlite_schema)";
        try (Connection connection = source.getConnection();
                Statement statement = connection.createStatement();
                ResultSet verdict = statement.executeQuery(check)) {
            if (verdict.next() && !verdict.getString(1).equals("ok")) {
                throw damaged(file, verdict.getString(1).replace('\n', ' '), null);
            }
        } catch (SQLException e) {
            boolean damage = e.getErrorCode() == SQLiteErrorCode.SQLITE_CORRUPT.code
                    || e.getErrorCode() == SQLiteErrorCode.SQLITE_NOTADB.code;
            throw damage ? damaged(file, String.valueOf(e.getMessage()), e) : unreachable(file, e);
        }
    }

    /** The mode is stored in the file, so it is set only once the file is known to be Memoir's. */
    static void keepWriteAheadLog(Path file, DataSource source) {
        try (Connection connection = source.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("PRAGMA journal_mode = WAL");
        } catch (SQLException e) {
            throw unreachable(file, e);
        }
    }

    private static void restrict(Path path, String permissions) throws IOException {
        if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
        }
    }

    /** Zero for a file that is missing. */
    private static long size(Path file) {
        return file.toFile().length();
    }

    private static UnusableDatabaseException damaged(Path file, String detail, @Nullable Exception cause) {
        return new UnusableDatabaseException(
                "%s is damaged, and was left as it is. Restore a backup, or use another data folder. Detail: %s"
                        .formatted(file, detail),
                cause);
    }

    private static UnusableDatabaseException unreachable(Path file, Exception cause) {
        return new UnusableDatabaseException(
                "%s cannot be opened. Check its folder's permissions and free space. Detail: %s".formatted(file, cause),
                cause);
    }
}
