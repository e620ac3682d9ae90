package dev.checkpoint.internal.value;

/** A {@code json} block of a request or response, found to be well formed, in UTF-8 and without its whitespace. */
public record JsonBody(byte[] compact, int line) implements Node {}
