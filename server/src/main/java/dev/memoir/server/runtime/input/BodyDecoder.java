package dev.memoir.server.runtime.input;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.refusal.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decodes a body by its byte-order mark, or else its declared charset, or else as UTF-8. Bad bytes are an error. */
public final class BodyDecoder {

    /** Half of a surrogate pair, which no valid text has by itself. */
    public static final char UNDECODABLE = Character.MIN_LOW_SURROGATE;

    private static final Pattern DECLARED = Pattern.compile("(?i);\\s*charset\\s*=\\s*[\"']?([^\"';\\s]+)");
    private static final int LONGEST_MARK = 4;

    private record ByteOrderMark(String hex, Charset charset) {}

    /** UTF-32's little-endian mark starts as UTF-16's does, so it comes first. */
    private static final List<ByteOrderMark> MARKS = List.of(
            new ByteOrderMark("efbbbf", StandardCharsets.UTF_8),
            new ByteOrderMark("fffe0000", Charset.forName("UTF-32LE")),
            new ByteOrderMark("0000feff", Charset.forName("UTF-32BE")),
            new ByteOrderMark("fffe", StandardCharsets.UTF_16LE),
            new ByteOrderMark("feff", StandardCharsets.UTF_16BE));

    private BodyDecoder() {}

    public static Reader of(InputStream bytes, @Nullable String contentType) throws IOException {
        return decode(bytes, contentType, CodingErrorAction.REPORT);
    }

    /** Gives {@link #UNDECODABLE} for bad bytes, so that the reader can tell in which line they are. */
    public static Reader markingBadBytes(InputStream bytes, @Nullable String contentType) throws IOException {
        return decode(bytes, contentType, CodingErrorAction.REPLACE);
    }

    private static Reader decode(InputStream bytes, @Nullable String contentType, CodingErrorAction onBadBytes)
            throws IOException {
        PushbackInputStream body = new PushbackInputStream(bytes, LONGEST_MARK);
        byte[] start = body.readNBytes(LONGEST_MARK);
        String hex = HexFormat.of().formatHex(start);
        ByteOrderMark mark = MARKS.stream()
                .filter(each -> hex.startsWith(each.hex()))
                .findFirst()
                .orElseGet(() -> new ByteOrderMark("", charsetWithoutMark(start, contentType)));
        int skipped = mark.hex().length() / 2;
        body.unread(start, skipped, start.length - skipped);
        return new InputStreamReader(
                body,
                mark.charset()
                        .newDecoder()
                        .replaceWith(String.valueOf(UNDECODABLE))
                        .onMalformedInput(onBadBytes)
                        .onUnmappableCharacter(onBadBytes));
    }

    private static Charset charsetWithoutMark(byte[] start, @Nullable String contentType) {
        // JSON starts with an ASCII character, so one zero byte beside it means UTF-16, and gives the byte order.
        if (start.length == LONGEST_MARK && (start[0] == 0) != (start[1] == 0) && (start[2] != 0 || start[3] != 0)) {
            return start[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        Matcher declared = DECLARED.matcher(requireNonNullElse(contentType, ""));
        if (!declared.find()) {
            return StandardCharsets.UTF_8;
        }
        try {
            return Charset.forName(declared.group(1));
        } catch (IllegalArgumentException e) {
            throw new Refusal.Invalid("Content-Type", "Content-Type names an unknown charset. Send UTF-8");
        }
    }
}
