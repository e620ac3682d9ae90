package dev.checkpoint.internal.engine;

import dev.checkpoint.Mode;
import dev.checkpoint.internal.config.Options;
import dev.checkpoint.internal.kind.Reel;
import org.jspecify.annotations.Nullable;

/**
 * What the mode and the file of an earlier run mean for a tape.
 *
 * @param options with the mode that applies, which for an expired cassette is {@code rewrite}
 * @param old null if there is none
 */
record Footing(Options options, @Nullable Reel old, boolean expired) {
    static Footing of(Options given, @Nullable Reel old) {
        boolean expired = old != null && given.isExpired(old.recorded());
        boolean renews = expired && (given.mode() == Mode.ONCE || given.mode() == Mode.NEW_EPISODES);
        return new Footing(renews ? given.withMode(Mode.REWRITE) : given, old, expired);
    }

    boolean isRecording() {
        Mode mode = options.mode();
        return options.enabled() && mode != Mode.NONE && (mode != Mode.ONCE || old == null);
    }

    /** Whether nothing of the cassette's own is replayed. */
    boolean isAllLive() {
        return !options.enabled() || (isRecording() && (old == null || options.mode() != Mode.NEW_EPISODES));
    }

    @Nullable
    Reel replayed() {
        return options.mode() == Mode.ALL || options.mode() == Mode.REWRITE ? null : old;
    }
}
