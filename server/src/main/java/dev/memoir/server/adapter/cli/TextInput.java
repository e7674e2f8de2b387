package dev.memoir.server.adapter.cli;

import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.input.BodyDecoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a file or standard input whole, for text that goes into one request. */
final class TextInput {
    static final Path STANDARD_INPUT = Path.of("-");

    private TextInput() {}

    static String read(Path file) {
        try (InputStream source = file.equals(STANDARD_INPUT) ? System.in : Files.newInputStream(file)) {
            byte[] bytes = source.readNBytes(Limits.BODY_BYTES + 1);
            if (bytes.length > Limits.BODY_BYTES) {
                throw new CliException(
                        CliException.FAILED,
                        nameOf(file) + " is over the limit of " + Limits.BODY_BYTES / (1024 * 1024)
                                + " MB for a request.");
            }
            StringWriter text = new StringWriter();
            BodyDecoder.of(new ByteArrayInputStream(bytes), null).transferTo(text);
            return text.toString();
        } catch (CharacterCodingException e) {
            throw new CliException(CliException.FAILED, nameOf(file) + " must be text in UTF-8.");
        } catch (IOException e) {
            throw CliException.ofFile(file, e);
        }
    }

    /** The name with which a sentence about the file starts. */
    static String nameOf(Path file) {
        return file.equals(STANDARD_INPUT) ? "Standard input" : file.toString();
    }
}
