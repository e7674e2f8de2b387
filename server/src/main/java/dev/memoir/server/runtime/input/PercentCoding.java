package dev.memoir.server.runtime.input;

import dev.memoir.api.refusal.Refusal;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/** Decodes parts of a URL. Where the JDK's decoder would put a replacement character, this one refuses. */
public final class PercentCoding {

    private PercentCoding() {}

    /** @param field what to call the text in a refusal */
    public static String decode(String field, String encoded) {
        try {
            byte[] bytes =
                    URLDecoder.decode(encoded, StandardCharsets.ISO_8859_1).getBytes(StandardCharsets.ISO_8859_1);
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (IllegalArgumentException | CharacterCodingException e) {
            throw new Refusal.Invalid(field, field + " is not percent-encoded UTF-8. Write a percent sign as %25");
        }
    }
}
