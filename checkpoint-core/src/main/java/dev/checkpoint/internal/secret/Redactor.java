package dev.checkpoint.internal.secret;

import dev.checkpoint.CheckpointException;
import dev.checkpoint.internal.config.Options;
import dev.checkpoint.internal.kind.Interaction;
import dev.checkpoint.internal.kind.Kind;
import dev.checkpoint.internal.kind.Reel;
import dev.checkpoint.internal.kind.Remembered;
import dev.checkpoint.internal.secret.Masker.Pass;
import dev.checkpoint.internal.value.Attachments;
import dev.checkpoint.internal.value.Field;
import dev.checkpoint.internal.value.Field.Shape;
import dev.checkpoint.internal.value.Field.Zone;
import dev.checkpoint.internal.value.FieldPath;
import dev.checkpoint.internal.value.FieldVisitor;
import dev.checkpoint.internal.value.Node;
import dev.checkpoint.internal.value.Side;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Redacts the interactions of one cassette, of any kind. It first learns the secrets of them all, so that a value is
 * also replaced where it shows before the field that gives it away. Not safe for several threads.
 */
public final class Redactor {
    private final SecretNames names;
    private final Vault vault;

    public Redactor(Options options) {
        names = new SecretNames(options);
        vault = new Vault(options.secrets());
    }

    /** Keeps placeholders that already mean something else from being given out. */
    public void reserve(Collection<String> placeholders) {
        vault.reserve(placeholders);
    }

    /** Whether the field is secret by its name. */
    public boolean isSecret(Side side, Field field) {
        return names.judge(side, field, false) == SecretNames.Verdict.SECRET;
    }

    public <Q> void learn(Kind<Q, ?> kind, Q request) {
        kind.walkRequest(request, visitor(Side.REQUEST, Pass.LEARN));
    }

    public void learn(Interaction<?, ?> interaction) {
        apply(interaction, Pass.LEARN);
    }

    public void learn(Side side, Field field) {
        visitor(side, Pass.LEARN).visit(field);
    }

    /** Learns a value that is known to be secret for another reason than its name. */
    public void learn(String name, String secret) {
        visitor(Side.REQUEST, Pass.LEARN).placeholder(new Finding(0, 0, name, secret, Finding.Form.PLAIN));
    }

    public Reel redact(Reel reel) {
        reel.interactions().forEach(this::learn);
        remembered(reel, Pass.LEARN);
        facts(reel, Pass.LEARN);
        List<Interaction<?, ?>> redacted = new ArrayList<>();
        for (Interaction<?, ?> interaction : reel.interactions()) {
            redacted.add(apply(interaction, Pass.MASK));
        }
        return new Reel(reel.recorded(), reel.clock(), remembered(reel, Pass.MASK), redacted, facts(reel, Pass.MASK));
    }

    private Map<String, Map<String, Node>> facts(Reel reel, Pass pass) {
        Map<String, Map<String, Node>> masked = new LinkedHashMap<>();
        reel.facts().forEach((subject, answers) -> {
            Map<String, Node> out = new TreeMap<>();
            new TreeMap<>(answers)
                    .forEach((question, answer) ->
                            out.put(question, answer.mapText(visitor(Side.RESPONSE, pass)::text)));
            masked.put(subject, out);
        });
        return masked;
    }

    private Map<String, Remembered> remembered(Reel reel, Pass pass) {
        Map<String, Remembered> masked = new LinkedHashMap<>();
        reel.remembered().forEach((name, value) -> {
            Field field = new Field(Zone.HEADER, FieldPath.named(name), Shape.STRING, value.text());
            masked.put(
                    name,
                    new Remembered(value.type(), visitor(Side.REQUEST, pass).visit(field)));
        });
        return masked;
    }

    private <Q, A> Interaction<Q, A> apply(Interaction<Q, A> interaction, Pass pass) {
        Masker ofAnswer = visitor(Side.RESPONSE, pass);
        StreamPieces pieces = new StreamPieces();
        Interaction<Q, A> masked = interaction.walk(visitor(Side.REQUEST, pass), new FieldVisitor() {
            @Override
            public String visit(Field field) {
                return pieces.collect(field.withValue(ofAnswer.visit(field)));
            }

            @Override
            public String text(String text) {
                return ofAnswer.text(text);
            }
        });
        FieldVisitor acrossEvents = pieces.mask(ofAnswer);
        return acrossEvents == null || pass == Pass.LEARN ? masked : masked.walk(Field::value, acrossEvents);
    }

    /** Puts each secret's own placeholder in its place. */
    public FieldVisitor masker(Side side) {
        return visitor(side, Pass.MASK);
    }

    /** Puts one and the same placeholder in the place of every secret, for comparing. */
    public FieldVisitor blinder(Side side) {
        return visitor(side, Pass.BLIND);
    }

    private Masker visitor(Side side, Pass pass) {
        return new Masker(names, vault, side, pass);
    }

    /**
     * The last scan: searches a document as it is about to be written, and owes nothing to the walk over its fields.
     *
     * @throws CheckpointException if a known secret has survived
     */
    public void verify(Function<Attachments, Node> document) {
        LastScan scan = new LastScan(vault.known());
        scan.check(document.apply(scan), FieldPath.ROOT);
    }
}
