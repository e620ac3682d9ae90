package dev.checkpoint.junit.internal;

import java.util.List;

/** A service by which a framework tells of the applications that it keeps running for several test classes. */
public interface Applications {
    /**
     * The cassettes of the applications that a class uses, innermost first, as paths from the root of the cassettes.
     * They depend on nothing but the class.
     */
    List<String> cassettesOf(Class<?> testClass);

    /** The folder that holds these cassettes and no others, as a path from the same root. */
    String folder();
}
