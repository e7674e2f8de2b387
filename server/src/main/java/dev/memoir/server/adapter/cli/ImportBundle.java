package dev.memoir.server.adapter.cli;

import dev.memoir.server.runtime.input.BodyDecoder;
import dev.memoir.server.transfer.files.ImportFile;
import dev.memoir.server.transfer.files.ZipFiles;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;

/**
 * Sends a folder, or one file of notes, as a zip that is made on the way. Exports go as they are and notes as passages.
 * Any other file goes without its bytes, so that the report names it among those that were passed over.
 */
final class ImportBundle {
    private static final Pattern MARKDOWN = Pattern.compile("(?is).*\\.(md|markdown|mdx)");
    private static final Pattern TEXT = Pattern.compile("(?is).*\\.(txt|text|rst|org|adoc)");

    private final Path root;
    private final boolean folder;
    private final String contentType;
    private final List<String> unreadable = new ArrayList<>();

    ImportBundle(Path root, String contentType) {
        this.root = root;
        this.folder = Files.isDirectory(root);
        this.contentType = contentType;
    }

    /** False for a file that the server reads as it is. */
    boolean isNeeded() throws IOException {
        return folder || (Files.isRegularFile(root) && isNote(root));
    }

    /** A message for each file that was left out since it could not be read. */
    List<String> unreadable() {
        return unreadable;
    }

    /** In the order of their names, without hidden files and folders, and without following links to folders. */
    List<Path> files() throws IOException {
        if (!folder) {
            return List.of(root);
        }
        List<Path> files = new ArrayList<>();
        addFiles(root, files);
        return files;
    }

    void write(List<Path> files, OutputStream out) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(CloseShieldOutputStream.wrap(out))) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Path file : files) {
                write(file, zip);
            }
        }
    }

    private void addFiles(Path directory, List<Path> files) throws IOException {
        List<Path> children;
        try (Stream<Path> listed = Files.list(directory)) {
            children = listed.filter(child -> !nameOf(child).startsWith("."))
                    .sorted()
                    .toList();
        }
        for (Path child : children) {
            if (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
                addFiles(child, files);
            } else if (Files.isRegularFile(child)) {
                files.add(child);
            }
        }
    }

    private void write(Path file, ZipOutputStream zip) throws IOException {
        boolean note;
        boolean export;
        try {
            note = isNote(file);
            export = !note && isExport(file);
            if (note) {
                checkEncoding(file);
            }
        } catch (CharacterCodingException e) {
            unreadable.add(
                    file + " has bytes that are not valid in its encoding. Save it as UTF-8, or give --charset.");
            return;
        } catch (IOException e) {
            unreadable.add(String.valueOf(CliException.ofFile(file, e).getMessage()));
            return;
        }
        String name = folder ? root.relativize(file).toString().replace(File.separatorChar, '/') : nameOf(file);
        zip.putNextEntry(new ZipEntry(name));
        if (note || export) {
            try (InputStream bytes =
                    ProgressDisplay.reading("Importing", Files.size(file), Files.newInputStream(file))) {
                if (note) {
                    writePassages(name, Files.getLastModifiedTime(file).toInstant(), bytes, zip);
                } else {
                    bytes.transferTo(zip);
                }
            }
        }
    }

    /** Each passage is put on the line where it began, so that the report's lines are those of the file. */
    private void writePassages(String name, Instant modified, InputStream bytes, OutputStream zip) throws IOException {
        Writer out = new OutputStreamWriter(zip, StandardCharsets.UTF_8);
        // The byte-order mark overrules the request's charset, which is meant for the user's own files.
        out.write('\uFEFF');
        AtomicLong line = new AtomicLong(1);
        NotePassages.Sink sink = passage -> {
            for (; line.get() < passage.line(); line.incrementAndGet()) {
                out.write('\n');
            }
            out.write(JsonValue.object("kind", "passage", "file", name, "heading", passage.heading())
                            .with("content", passage.content(), "occurredAt", modified.toString())
                    + "\n");
            line.incrementAndGet();
        };
        new NotePassages(MARKDOWN.matcher(name).matches(), sink).read(BodyDecoder.of(bytes, contentType));
        out.flush();
    }

    private boolean isNote(Path file) throws IOException {
        boolean markdown = MARKDOWN.matcher(nameOf(file)).matches();
        if (!markdown && !TEXT.matcher(nameOf(file)).matches()) {
            return false;
        }
        try (BufferedInputStream bytes = new BufferedInputStream(Files.newInputStream(file))) {
            return !ZipFiles.isZip(bytes) && ImportFile.open(bytes, contentType).isProse(markdown || folder);
        }
    }

    private boolean isExport(Path file) throws IOException {
        try (BufferedInputStream bytes = new BufferedInputStream(Files.newInputStream(file))) {
            return ZipFiles.isZip(bytes)
                    ? ZipFiles.hasZipName(nameOf(file))
                    : ImportFile.open(bytes, contentType).format() != ImportFile.Format.OTHER;
        }
    }

    private void checkEncoding(Path file) throws IOException {
        try (InputStream bytes = Files.newInputStream(file)) {
            BodyDecoder.of(bytes, contentType).transferTo(Writer.nullWriter());
        }
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }
}
