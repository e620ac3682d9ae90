package dev.checkpoint.internal.match;

import dev.checkpoint.internal.config.Options;
import dev.checkpoint.internal.config.Selector;
import dev.checkpoint.internal.kind.Kind;
import dev.checkpoint.internal.value.Field;
import dev.checkpoint.internal.value.Side;
import dev.checkpoint.internal.value.UniqueLabels;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The fields of a request that count in matching, by label, in an order that does not depend on the request's. */
record Signature(String kind, SortedMap<String, Field> fields) {
    private static final int MAX_NORMALIZED_NUMBER = 64;

    static <Q> Signature of(Kind<Q, ?> kind, Q request, Options options) {
        SortedMap<String, Field> fields = new TreeMap<>();
        UniqueLabels labels = new UniqueLabels();
        kind.walkRequest(kind.matchedPart(request, options), field -> {
            Field counted = kind.forMatching(field, options);
            if (counted != null && !Selector.anyCovers(options.ignore(), Side.REQUEST, counted)) {
                fields.put(labels.of(counted), counted);
            }
            return field.value();
        });
        return new Signature(kind.key(), fields);
    }

    /** Equal for two requests exactly when all their fields agree, but for those left out. */
    String key(Set<String> leftOut) {
        StringBuilder key = new StringBuilder(128).append(kind);
        for (Map.Entry<String, Field> field : fields.entrySet()) {
            if (!leftOut.contains(field.getKey())) {
                String value = compared(field.getValue());
                key.append('\0')
                        .append(field.getKey())
                        .append('\0')
                        .append(sort(field.getValue()))
                        .append(value.length())
                        .append(':')
                        .append(value);
            }
        }
        return key.toString();
    }

    static String comparable(Field field) {
        return sort(field) + compared(field);
    }

    private static String sort(Field field) {
        return switch (field.shape()) {
            case STRING, TEXT, SYNTAX -> "s";
            default -> field.shape().name();
        };
    }

    private static String compared(Field field) {
        return field.shape() == Field.Shape.NUMBER ? normalized(field.value()) : field.value();
    }

    private static String normalized(String number) {
        try {
            return number.length() > MAX_NORMALIZED_NUMBER
                    ? number
                    : new BigDecimal(number).stripTrailingZeros().toString();
        } catch (NumberFormatException | ArithmeticException notFinite) {
            return number;
        }
    }
}
