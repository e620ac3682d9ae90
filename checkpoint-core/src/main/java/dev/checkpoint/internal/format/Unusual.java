package dev.checkpoint.internal.format;

/** Ends an attempt of {@link OwnYaml}, which leaves the file to the general parser. */
final class Unusual extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unusual() {
        super(null, null, false, false);
    }

    static void expect(boolean usual) {
        if (!usual) {
            throw new Unusual();
        }
    }
}
