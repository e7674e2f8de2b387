package dev.memoir.server.runtime.http;

import dev.memoir.api.value.Expected;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A thing's ETag is its version in quotes. */
final class EntityTags {

    /** Proxies that compress a reply weaken its tag, and shells eat quotes: the version still means the same. */
    private static final Pattern TAG = Pattern.compile("(?:W/)?(\"?)(\\d{1,18})\\1");

    private EntityTags() {}

    static String of(long version) {
        return "\"" + version + "\"";
    }

    /** A tag that this server cannot have given matches no version. */
    static Expected expected(@Nullable String ifMatch) {
        if (ifMatch == null || ifMatch.strip().equals("*")) {
            return Expected.ANY;
        }
        return new Expected(Arrays.stream(ifMatch.split(",", -1))
                .map(tag -> TAG.matcher(tag.strip()))
                .filter(Matcher::matches)
                .map(tag -> Long.valueOf(tag.group(2)))
                .toList());
    }
}
