package dev.checkpoint.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.checkpoint.CheckpointException;
import dev.checkpoint.internal.value.Texts;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Answers with status 206. A range counts the bytes of the encoded body, which a cassette does not keep. */
final class Ranges {
    private static final int PARTIAL_CONTENT = 206;
    private static final Pattern FROM_START = Pattern.compile("(?i)\\s*bytes 0-(\\d{1,18})/(\\d{1,18})\\s*");

    private Ranges() {}

    static boolean isPartOfCodedBody(Head head) {
        return head.status() == PARTIAL_CONTENT
                && !head.headers().contentCodings().isEmpty()
                && !spansAll(head);
    }

    /** A part cannot be decoded, so it is kept only where it can be searched for secrets as it stands. */
    static WireBody undecoded(byte[] wire) {
        if (Texts.decodeExactly(wire, UTF_8) == null) {
            throw new CheckpointException("An answer is a range of a compressed body, which cannot be decoded or"
                    + " redacted, so it is not saved. Ask for the whole body, or send Accept-Encoding: identity.");
        }
        return new WireBody(wire, List.of());
    }

    /** Makes a range that spans a whole body agree with the length that replay gives it. */
    static Head fitted(Head head, int length) {
        if (head.status() != PARTIAL_CONTENT || length == 0 || !spansAll(head)) {
            return head;
        }
        String range = "bytes 0-" + (length - 1) + "/" + length;
        return range.equals(head.headers().first("content-range"))
                ? head
                : head.withHeaders(head.headers().with("content-range", range));
    }

    private static boolean spansAll(Head head) {
        Matcher range = FROM_START.matcher(String.join(",", head.headers().all("content-range")));
        return range.matches() && Long.parseLong(range.group(1)) + 1 == Long.parseLong(range.group(2));
    }
}
