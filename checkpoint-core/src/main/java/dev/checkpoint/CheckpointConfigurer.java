package dev.checkpoint;

import java.util.ServiceLoader;

/**
 * Configuration that needs code. Name the class in {@code @Checkpointed(config = ...)} for some tests, or register it
 * with {@link ServiceLoader} for the whole project. It needs a constructor without arguments, which for
 * {@code ServiceLoader} must be public. It may be called several times for one test, and for several tests at once.
 */
@FunctionalInterface
public interface CheckpointConfigurer {
    /** Changes the configuration, which already holds what broader levels have set. */
    void configure(CheckpointConfig.Builder config);
}
