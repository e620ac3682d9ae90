package dev.checkpoint.internal.engine;

import dev.checkpoint.internal.config.Options;
import dev.checkpoint.internal.secret.Redactor;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The secrets that a tape has met, for its messages and its file. */
final class Secrecy {
    private final Options options;
    private final List<Call<?, ?>> calls;
    private final @Nullable Secrecy setUp;

    /** Further runs of the same set-up, each of which may have got secrets of its own. */
    final List<Secrecy> repeats = new CopyOnWriteArrayList<>();

    private @Nullable Redactor forMessages;
    private int callsLearned;

    /** {@code calls} is the tape's own synchronized list, which keeps growing. */
    Secrecy(Options options, List<Call<?, ?>> calls, @Nullable Secrecy setUp) {
        this.options = options;
        this.calls = calls;
        this.setUp = setUp;
    }

    /** A redactor that knows what the calls really held, before any hook, and what the set-up before them did. */
    Redactor informed() {
        Redactor redactor = new Redactor(options);
        for (Secrecy level = this; level != null; level = level.setUp) {
            new ArrayList<>(level.calls).forEach(call -> call.teach(redactor));
            level.repeats.forEach(repeat -> new ArrayList<>(repeat.calls).forEach(call -> call.teach(redactor)));
        }
        return redactor;
    }

    /** The caller holds the tape's lock. */
    Redactor forMessages() {
        int count = calls.size();
        if (forMessages == null || count != callsLearned) {
            forMessages = informed();
            callsLearned = count;
        }
        return forMessages;
    }
}
