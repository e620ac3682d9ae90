package dev.checkpoint.junit.internal;

import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * The run of a context, as its store holds it. Closing the store is the one step that JUnit never leaves out.
 *
 * @param by the instance of the extension that opened it
 */
@SuppressWarnings("deprecation") // JUnit 5.12 closes nothing else, and later versions can be told not to.
record Opened(Run run, Lifecycle by, ExtensionContext context)
        implements AutoCloseable, ExtensionContext.Store.CloseableResource {
    @Override
    public void close() {
        run.finishAtTheLatest(context.getExecutionException().orElse(null));
    }
}
