package dev.ambit.model;

import java.util.List;
import java.util.Objects;

/** A request that was not carried out, and changed nothing. The message names the cause and the cure. */
public final class Refusal extends RuntimeException {
    /** The kinds of refusal. They are few, so that they can label a metric. */
    public enum Reason {
        /** The request cannot be read. */
        MALFORMED,
        /** It can be read, but a value is wrong. */
        INVALID,
        UNAUTHENTICATED,
        FORBIDDEN,
        NOT_FOUND,
        /** It contradicts the tracker's configuration, or a batch that the tracker already has. */
        CONFLICT,
        /** Its time is too far behind the newest scan. */
        LATE,
        /** Its time is too far ahead of the newest scan. */
        AHEAD,
        /** It was made against a configuration that has since changed. */
        STALE,
        /** It asks for history that is no longer kept. */
        EXPIRED,
        TOO_LARGE,
        /** Too much is being asked at once; the same request may succeed later. */
        OVERLOADED,
        /** Storage or the cluster is out of reach; the same request may succeed later. */
        UNAVAILABLE
    }

    /** One faulty field, named by its JSON Pointer. */
    public record Violation(String pointer, String detail) {}

    private final Reason reason;
    private final List<Violation> violations;

    public Refusal(Reason reason, String detail, List<Violation> violations) {
        // An expected outcome, so no stack trace.
        super(detail, null, false, false);
        this.reason = reason;
        this.violations = List.copyOf(violations);
    }

    public Refusal(Reason reason, String detail) {
        this(reason, detail, List.of());
    }

    /** For a cause that lies in one field. */
    public static Refusal at(Reason reason, String pointer, String detail) {
        return new Refusal(reason, detail, List.of(new Violation(pointer, detail)));
    }

    /** For one or more wrong values; the message gives the first. */
    public static Refusal invalid(List<Violation> violations) {
        Violation first = violations.get(0);
        String field = first.pointer().isEmpty() ? "" : first.pointer() + ": ";
        String more = violations.size() > 1 ? " (" + (violations.size() - 1) + " more under errors)" : "";
        return new Refusal(Reason.INVALID, field + first.detail() + more, violations);
    }

    public static Refusal invalid(String pointer, String detail) {
        return invalid(List.of(new Violation(pointer, detail)));
    }

    public Reason reason() {
        return reason;
    }

    public String detail() {
        return Objects.requireNonNull(getMessage());
    }

    public List<Violation> violations() {
        return violations;
    }
}
