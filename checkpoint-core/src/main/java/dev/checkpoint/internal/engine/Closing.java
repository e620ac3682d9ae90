package dev.checkpoint.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.checkpoint.CheckpointException;
import dev.checkpoint.Mode;
import dev.checkpoint.internal.config.Options;
import dev.checkpoint.internal.diff.Change;
import dev.checkpoint.internal.diff.ChangeReport;
import dev.checkpoint.internal.engine.CassetteRun.Status;
import dev.checkpoint.internal.format.CassetteFormat;
import dev.checkpoint.internal.format.Image;
import dev.checkpoint.internal.kind.Interaction;
import dev.checkpoint.internal.kind.Reel;
import dev.checkpoint.internal.secret.Redactor;
import dev.checkpoint.internal.value.Field;
import dev.checkpoint.internal.value.FieldVisitor;
import dev.checkpoint.internal.value.Side;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides what a tape that has just closed leaves on disk, and what the run's summary says of it. */
final class Closing {
    private static final int MAX_SHOWN = 1 << 20;

    private final Path path;
    private final Options options;
    private final @Nullable Reel old;
    private final boolean expired;
    private final Supplier<Redactor> informed;

    Closing(Path path, Footing footing, Supplier<Redactor> informed) {
        this.path = path;
        this.options = footing.options();
        this.old = footing.old();
        this.expired = footing.expired();
        this.informed = informed;
    }

    /** Leaves the disk alone, whatever the failure rule. */
    Receipt refused() {
        return Receipt.untouched(run(Status.FAILED, List.of(), List.of(), null, null));
    }

    /**
     * Saves, or applies the failure rule.
     *
     * @param recorded null if no call went live
     * @param unplayed the old entries that replay did not need
     */
    Receipt close(@Nullable Reel recorded, List<Interaction<?, ?>> unplayed, boolean failed) {
        // Several tests may read a named cassette, and each needs only its part.
        List<Interaction<?, ?>> unused = failed || options.cassette() != null ? List.of() : unplayed;
        boolean prune = prunes() && !failed;
        if (recorded == null && (failed || options.mode() != Mode.REWRITE || old == null)) {
            return withoutRecording(unused, prune, failed);
        }
        Redactor redactor = informed.get();
        Merge merge = Merge.of(
                prune ? without(unused) : old, recorded == null ? Reel.EMPTY : recorded, options, redactor, prune);
        Reel content = merge.content();
        redactor.verify(attachments -> CassetteFormat.write(content, attachments));
        Image image = recorded == null ? null : CassetteFormat.render(content, path);
        List<Interaction<?, ?>> leftOver = options.mode() == Mode.ALL && !failed ? merge.unused() : unused;
        if (failed) {
            return Receipt.ofFailure(
                    run(Status.FAILED, List.of(), List.of(), null, null), image, options.failsOnDrift());
        }
        if (old == null) {
            return Receipt.saved(run(Status.RECORDED, List.of(), List.of(), null, null), image);
        }
        boolean same = image != null && Arrays.equals(render(old), render(content.withRecorded(old.recorded())));
        if (same) {
            CassetteRun run = run(Status.UNCHANGED, leftOver, List.of(), null, null);
            return expired ? Receipt.saved(run, image) : Receipt.untouched(run);
        }
        String before = shown(render(redactor.redact(old)));
        String after = image == null ? "" : shown(image.cassette());
        List<Change> reshaped = merge.changes().stream().filter(Change::shape).toList();
        if (options.failsOnDrift() && options.mode() != Mode.NEW_EPISODES && !reshaped.isEmpty()) {
            Receipt.untouched(run(Status.FAILED, List.of(), merge.changes(), before, after));
            throw new CheckpointException("its shape has drifted, and checkpoint.drift is fail. Nothing was written.\n"
                    + ChangeReport.text(reshaped)
                    + "To accept that: mvn test -Dcheckpoint.mode=rewrite -Dcheckpoint.drift=report");
        }
        return Receipt.saved(run(Status.CHANGED, leftOver, merge.changes(), before, after), image);
    }

    private Receipt withoutRecording(List<Interaction<?, ?>> unused, boolean prune, boolean failed) {
        CassetteRun run = run(
                failed ? Status.FAILED : old == null ? Status.IDLE : Status.REPLAYED, unused, List.of(), null, null);
        if (failed && options.mode() != Mode.NONE) {
            return Receipt.ofFailure(run, null, false);
        }
        Reel kept = prune && !unused.isEmpty() ? without(unused) : null;
        if (kept != null) {
            return Receipt.saved(
                    run,
                    kept.interactions().isEmpty()
                            ? null
                            : CassetteFormat.render(informed.get().redact(kept), path));
        }
        // Under rewrite, a file that could not be read is stale too.
        return options.mode() == Mode.REWRITE && !failed && Files.exists(path)
                ? Receipt.saved(run, null)
                : Receipt.untouched(run);
    }

    private boolean prunes() {
        return options.prune() && options.mode() != Mode.NONE && options.cassette() == null;
    }

    private @Nullable Reel without(List<Interaction<?, ?>> unused) {
        Set<Interaction<?, ?>> dropped = Collections.newSetFromMap(new IdentityHashMap<>());
        dropped.addAll(unused);
        return old == null
                ? null
                : old.withInteractions(old.interactions().stream()
                        .filter(entry -> !dropped.contains(entry))
                        .toList());
    }

    private byte[] render(Reel reel) {
        return CassetteFormat.render(reel, path).cassette();
    }

    private static @Nullable String shown(byte[] cassette) {
        return cassette.length > MAX_SHOWN ? null : new String(cassette, UTF_8);
    }

    private CassetteRun run(
            Status status,
            List<Interaction<?, ?>> unused,
            List<Change> changes,
            @Nullable String before,
            @Nullable String after) {
        List<String> names = new ArrayList<>();
        FieldVisitor masker = unused.isEmpty() ? Field::value : informed.get().masker(Side.REQUEST);
        unused.forEach(entry -> names.add(entry.describe(masker)));
        return new CassetteRun(
                path, options, status, names, prunes() && !unused.isEmpty(), expired, null, changes, before, after);
    }
}
