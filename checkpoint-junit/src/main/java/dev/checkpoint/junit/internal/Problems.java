package dev.checkpoint.junit.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;

/** Keeps a miss that the application swallowed from being lost, or from hiding behind the failure that it led to. */
final class Problems {
    private Problems() {}

    /** What to throw in place of a failure of the user's code. */
    static Throwable explain(Throwable failure, @Nullable RuntimeException problem) {
        if (problem == null || shows(failure, problem)) {
            return failure;
        }
        AssertionError error = swallowed(problem);
        error.addSuppressed(failure);
        return error;
    }

    /** What a test ends with. JUnit itself joins a new error to the failure so far. */
    static @Nullable Throwable outcome(@Nullable Throwable failure, @Nullable RuntimeException problem) {
        return problem == null || (failure != null && shows(failure, problem)) ? failure : swallowed(problem);
    }

    private static AssertionError swallowed(RuntimeException problem) {
        return new AssertionError(
                problem.getMessage()
                        + "\nThis was thrown from the call and then caught. It fails the test all the same.",
                problem);
    }

    /** Jupiter honours the assumptions of JUnit 4 too, which need not be on the class path. */
    static boolean isAbort(@Nullable Throwable failure) {
        for (Class<?> type = failure == null ? null : failure.getClass(); type != null; type = type.getSuperclass()) {
            if (type == TestAbortedException.class
                    || type.getName().equals("org.junit.internal.AssumptionViolatedException")) {
                return true;
            }
        }
        return false;
    }

    private static boolean shows(Throwable failure, Throwable problem) {
        // An aborted test is not reported as failed, whatever its cause.
        return !isAbort(failure) && holds(failure, problem, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    private static boolean holds(@Nullable Throwable failure, Throwable problem, Set<Throwable> seen) {
        return failure != null
                && seen.add(failure)
                && (failure == problem
                        || holds(failure.getCause(), problem, seen)
                        || Arrays.stream(failure.getSuppressed()).anyMatch(other -> holds(other, problem, seen)));
    }
}
