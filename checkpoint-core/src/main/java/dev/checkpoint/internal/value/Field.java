package dev.checkpoint.internal.value;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;

/** One value in an interaction, and where it is. Matching, secrets and diffs see every kind as a run of fields. */
public record Field(Zone zone, FieldPath path, Shape shape, String value) {
    public enum Zone {
        /** What is called, or how it ended: a method, a host, a statement, a status. No rule by name reaches it. */
        OUTLINE,
        /** A segment of an address. */
        PATH,
        QUERY,
        HEADER,
        COOKIE,
        BODY,
        /** A parameter or a column. */
        SQL
    }

    public enum Shape {
        STRING,
        NUMBER,
        BOOLEAN,
        NULL,
        /** The start of an object, whose members follow. Like the next two, it has no value of its own. */
        OBJECT,
        ARRAY,
        /** The start of a string that holds a document. */
        EMBEDDED,
        /** Text with no structure. */
        TEXT,
        /** Text that frames values and is never secret by name, such as a tag or a cookie's attributes. */
        SYNTAX,
        /** Bytes, one to a character. */
        BYTES
    }

    public static Field outline(String name, String value) {
        return new Field(Zone.OUTLINE, FieldPath.named(name), Shape.STRING, value);
    }

    public Field withValue(String newValue) {
        return newValue.equals(value) ? this : new Field(zone, path, shape, newValue);
    }

    public boolean isContainer() {
        return shape == Shape.OBJECT || shape == Shape.ARRAY || shape == Shape.EMBEDDED;
    }

    /** Names the place for a person. Fields of one request share a label only if they repeat. */
    public String label() {
        return switch (zone) {
            case OUTLINE -> path.lastName();
            case PATH -> "path segment " + path.index();
            case BODY -> path == FieldPath.ROOT ? "body" : path.toString();
            case QUERY -> "query " + bare();
            case HEADER -> "header " + bare();
            case COOKIE -> "cookie " + path.lastName();
            case SQL -> sqlLabel();
        };
    }

    /** A parameter's path is its position and then its column, so that a rule can name either. */
    private String sqlLabel() {
        List<String> steps = Texts.split(path.toString(), '.');
        if (steps.size() < 2
                || steps.get(1).isEmpty()
                || !Character.isDigit(steps.get(1).charAt(0))) {
            String row = steps.get(0).startsWith("$#") && steps.size() > 1
                    ? " of row " + steps.get(0).substring(2)
                    : "";
            return "column " + (row.isEmpty() ? bare() : String.join(".", steps.subList(1, steps.size()))) + row;
        }
        String column = String.join(".", steps.subList(2, steps.size()));
        String item =
                steps.get(0).startsWith("$#") ? " of batch item " + steps.get(0).substring(2) : "";
        return "parameter " + steps.get(1) + (column.isEmpty() ? "" : " (" + column + ")") + item;
    }

    /** The value for a person, as far as it lies between two positions. */
    public String show(int from, int length) {
        String text =
                (from > 0 ? "..." : "") + Texts.printable(value.substring(Math.min(from, value.length())), length);
        return switch (shape) {
            case OBJECT -> "an object";
            case ARRAY -> "an array";
            case EMBEDDED -> "a string of JSON";
            case BYTES ->
                value.chars().allMatch(c -> c >= ' ' && c <= '~')
                        ? "the bytes " + text
                        : value.length() + " bytes (SHA-256 "
                                + Texts.sha256(value.getBytes(ISO_8859_1)).substring(0, 8) + ")";
            case STRING, TEXT, SYNTAX -> '"' + text + '"';
            case NUMBER, BOOLEAN, NULL -> text;
        };
    }

    private String bare() {
        String full = path.toString();
        return full.startsWith("$.") ? full.substring(2) : full.substring(1);
    }

    @Override
    public String toString() {
        return label();
    }
}
