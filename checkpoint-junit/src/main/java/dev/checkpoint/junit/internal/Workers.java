package dev.checkpoint.junit.internal;

import dev.checkpoint.internal.engine.Owners;
import dev.checkpoint.internal.engine.Scope;
import org.jspecify.annotations.Nullable;

/** A worker that waits inside one test may run another meanwhile, which must not inherit the cassette of the first. */
final class Workers {
    private final ThreadLocal<@Nullable String> innermost = new ThreadLocal<>();

    /** Hides this thread's owner from a test or container that is no part of it, until the scope is closed. */
    Scope takeOn(String uniqueId) {
        String host = innermost.get();
        innermost.set(uniqueId);
        Scope hidden = host == null || uniqueId.startsWith(host + "/") ? () -> {} : Owners.suspend();
        return () -> {
            hidden.close();
            innermost.set(host);
        };
    }
}
