package dev.checkpoint.junit.internal;

import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.ReflectionSupport;

/** Foretells that JUnit will skip a test, which it decides only after the constructor has run. In doubt, it will not. */
final class Conditions {
    private static final String DEACTIVATED = "junit.jupiter.conditions.deactivate";

    private Conditions() {}

    static boolean willSkip(ExtensionContext context) {
        Method test = context.getTestMethod().orElse(null);
        if (test == null
                || !context.getConfigurationParameter(DEACTIVATED).orElse("").isBlank()) {
            return false;
        }
        return AnnotationSupport.isAnnotated(test, Disabled.class)
                || AnnotationSupport.findRepeatableAnnotations(test, ExtendWith.class).stream()
                        .flatMap(extensions -> Stream.of(extensions.value()))
                        .anyMatch(type -> disables(type, context));
    }

    /** Only JUnit's own conditions are asked, as another's may rely on its turn. */
    private static boolean disables(Class<? extends Extension> type, ExtensionContext context) {
        try {
            return type.getPackageName().equals(EnabledIf.class.getPackageName())
                    && ReflectionSupport.newInstance(type) instanceof ExecutionCondition condition
                    && condition.evaluateExecutionCondition(context).isDisabled();
        } catch (RuntimeException needsTheInstance) {
            return false;
        }
    }
}
