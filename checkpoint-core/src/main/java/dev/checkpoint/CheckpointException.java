package dev.checkpoint;

import org.jspecify.annotations.Nullable;

/**
 * Checkpoint cannot go on: a damaged cassette, a wrong setting, a file that cannot be written. The wording of
 * a message may change in any release.
 */
public class CheckpointException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates an exception whose message names the cause. */
    public CheckpointException(String message) {
        super(message);
    }

    /** Creates an exception that stems from another. */
    public CheckpointException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
