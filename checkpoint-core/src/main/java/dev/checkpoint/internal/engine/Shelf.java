package dev.checkpoint.internal.engine;

import dev.checkpoint.CheckpointException;
import dev.checkpoint.internal.config.Options;
import dev.checkpoint.internal.kind.Interaction;
import dev.checkpoint.internal.kind.Kind;
import dev.checkpoint.internal.kind.Reel;
import dev.checkpoint.internal.match.Entry;
import dev.checkpoint.internal.match.Index;
import dev.checkpoint.internal.secret.PutBack;
import dev.checkpoint.internal.secret.Redactor;
import dev.checkpoint.internal.value.Placeholders;
import dev.checkpoint.internal.value.Side;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The entries that a tape can replay, its own first, and what it has handed out of them. */
final class Shelf {
    private final Options options;
    private final @Nullable Shelf setUp;
    private final Index index;
    private final int own;
    private final Set<String> handedOut = new HashSet<>();

    Shelf(Path path, @Nullable Reel replayed, Options options, @Nullable Shelf setUp) {
        this.options = options;
        this.setUp = setUp;
        index = new Index(options);
        index.add(path, replayed == null ? List.of() : replayed.interactions());
        own = index.entries().size();
    }

    /** Adds entries that are not missed if they stay unplayed. */
    void include(Path file, List<Interaction<?, ?>> entries) {
        index.add(file, entries);
    }

    /** For explaining a miss, under the tape's lock. */
    Index index() {
        return index;
    }

    synchronized <Q> boolean has(Kind<Q, ?> kind, Q request) {
        return index.unplayed(kind, request) != null;
    }

    <Q, A> boolean hasEntry(Kind<Q, A> kind, Predicate<Q> test) {
        return index.entries().stream()
                .map(entry -> entry.interaction().as(kind))
                .anyMatch(entry -> entry != null && test.test(entry.request()));
    }

    /** Plays the entry for a call, whose request the user's rules have made into {@code request}; null if none fits. */
    synchronized <Q, A> @Nullable Interaction<Q, A> take(Call<Q, A> call, Q request) {
        Entry entry = find(call.kind, request);
        if (entry == null && !index.entries().isEmpty()) {
            // A wildcard stands for one field, and a real secret may be more: several segments of a path, or a number.
            Redactor redactor = new Redactor(options);
            redactor.learn(call.kind, call.request);
            entry = find(call.kind, call.kind.walkRequest(request, redactor.blinder(Side.REQUEST)));
        }
        if (entry == null) {
            return null;
        }
        index.play(entry, call.kind, request);
        return entry.interaction().as(call.kind);
    }

    private <Q> @Nullable Entry find(Kind<Q, ?> kind, Q request) {
        Entry entry = index.unplayed(kind, request);
        return entry == null && options.allowRepeats() ? index.lastPlayed(kind, request) : entry;
    }

    /** An entry's answer with this run's ports and declared secrets. */
    synchronized <A> A answer(Interaction<?, A> entry) {
        A answer = entry.kind().renamePeers(entry.answer(), index.peerNames());
        return options.secrets().isEmpty() ? answer : new PutBack(options).apply(entry.kind(), answer);
    }

    static Set<String> placeholders(Interaction<?, ?> entry) {
        Set<String> found = new HashSet<>();
        entry.read(Side.RESPONSE, field -> found.addAll(Placeholders.in(field.value())));
        return found;
    }

    /** Keeps a request from going live with a placeholder that replay gave the application. */
    <Q> void refuseHandedOut(Kind<Q, ?> kind, Q request, Supplier<String> description) {
        kind.walkRequest(request, field -> {
            for (String placeholder : Placeholders.in(field.value())) {
                if (hasHandedOut(placeholder)) {
                    throw new CheckpointException(description.get() + " is about to go live with the placeholder "
                            + placeholder + " in its " + field.label() + ".\nA replayed answer gave that in place of a"
                            + " secret, and the server would refuse it. Record all calls together.\n" + Tape.RERECORD);
                }
            }
            return field.value();
        });
    }

    /** Whether an answer that was replayed here, or in the set-up, held this placeholder. */
    private synchronized boolean hasHandedOut(String placeholder) {
        if (!handedOut.contains(placeholder)) {
            for (Entry entry : index.entries()) {
                handedOut.addAll(entry.plays() > 0 ? placeholders(entry.interaction()) : Set.of());
            }
        }
        return handedOut.contains(placeholder) || (setUp != null && setUp.hasHandedOut(placeholder));
    }

    synchronized List<Integer> playCounts() {
        return index.entries().stream().map(Entry::plays).toList();
    }

    /** Those of its own that no call has asked for. */
    synchronized List<Interaction<?, ?>> unplayed() {
        List<Interaction<?, ?>> unplayed = new ArrayList<>();
        for (Entry entry : index.entries().subList(0, own)) {
            if (entry.plays() == 0) {
                unplayed.add(entry.interaction());
            }
        }
        return unplayed;
    }
}
