package dev.checkpoint.http;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An immutable HTTP request. Its {@code toString()} is redacted, and it is equal only to itself. Only Checkpoint
 * implements this interface, and later releases may add methods.
 */
public interface CassetteRequest {
    /** The method, such as {@code GET}. */
    String method();

    /** The origin's URL. Characters that a URI forbids are percent-encoded. */
    URI uri();

    /** The headers, by lower-case name. The map and its lists are unmodifiable. */
    Map<String, List<String>> headers();

    /** The first value of a header, by its name in any letter case. */
    Optional<String> header(String name);

    /** A copy of the body, with any content coding removed. Empty if there is none. */
    byte[] body();

    /** The body as text, in its declared charset or else UTF-8. */
    String bodyText();

    /**
     * A copy with another URL.
     *
     * @throws IllegalArgumentException if it is relative or opaque
     */
    CassetteRequest withUri(URI uri);

    /**
     * A copy in which the header has just this value.
     *
     * @throws IllegalArgumentException if the name is empty or has a line break
     */
    CassetteRequest withHeader(String name, String value);

    /** A copy without the header. */
    CassetteRequest withoutHeader(String name);

    /** A copy with another body. */
    CassetteRequest withBody(byte[] body);
}
