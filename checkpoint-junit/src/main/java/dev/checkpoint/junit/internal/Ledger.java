package dev.checkpoint.junit.internal;

import dev.checkpoint.internal.config.Options;
import java.nio.file.Path;
import java.util.Deque;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import org.junit.platform.engine.UniqueId;

/** What a launcher session has run, as far as it bears on which cassettes are orphans. */
final class Ledger {
    /** A test may start a launcher of its own, whose session then comes first. */
    private static final Deque<Ledger> OPEN = new ConcurrentLinkedDeque<>();

    final Map<Site, Function<Site, Options>> opened = new ConcurrentHashMap<>();
    final Set<Path> paths = ConcurrentHashMap.newKeySet();
    final SharedSetUps setUps = new SharedSetUps();
    private final Map<UniqueId, Site> methods = new ConcurrentHashMap<>();
    private final Set<Site> finished = ConcurrentHashMap.newKeySet();
    private final Set<UniqueId> incomplete = ConcurrentHashMap.newKeySet();
    private final boolean nested = !OPEN.isEmpty();
    private volatile boolean watched;
    private volatile boolean failed;
    private volatile boolean invocationsSelected;

    static Ledger open() {
        Ledger ledger = new Ledger();
        OPEN.push(ledger);
        return ledger;
    }

    /** Without a session, one that nobody reads. */
    static Ledger current() {
        Ledger ledger = OPEN.peek();
        return ledger == null ? new Ledger() : ledger;
    }

    boolean isOpen() {
        return OPEN.contains(this);
    }

    void close() {
        OPEN.remove(this);
    }

    boolean isNested() {
        return nested;
    }

    void selectedInvocations() {
        invocationsSelected = true;
    }

    void opened(UniqueId id, Site site, Path path, Function<Site, Options> resolver) {
        opened.put(site, resolver);
        paths.add(path.toAbsolutePath().normalize());
        // A factory's cases, and a method's runs in a parameterized class, cannot be told to be all there are.
        UniqueId method = methodOf(id);
        if (site.method() != null
                && !site.isFactory()
                && method.getSegments().stream()
                        .noneMatch(step -> step.getValue().startsWith("#"))) {
            methods.put(method, site);
        }
    }

    void skipped(UniqueId id) {
        incomplete.add(methodOf(id));
    }

    void finished(UniqueId id, boolean passed, boolean aborted) {
        watched = true;
        if (!passed && !aborted) {
            failed = true;
        }
        if (!passed) {
            skipped(id);
        }
        Site site = methods.get(id);
        if (site != null && !incomplete.contains(id)) {
            finished.add(site);
        }
    }

    private static UniqueId methodOf(UniqueId id) {
        return id.getLastSegment().getType().equals("test-template-invocation") ? id.removeLastSegment() : id;
    }

    /** Whether every invocation of this test ran and passed. */
    boolean ranInFull(Site test) {
        return !invocationsSelected && finished.contains(test);
    }

    /** False also if no listener saw how the tests ended. */
    boolean passed() {
        return watched && !failed;
    }
}
