/**
 * Cassettes and their configuration, with no tie to a test framework.
 *
 * <p>In all of Checkpoint's public packages, an argument or a result is never null unless it is marked or documented
 * so. Packages named {@code internal} may change in any release.
 */
@NullMarked
package dev.checkpoint;

import org.jspecify.annotations.NullMarked;
