package dev.ambit.api.body;

import dev.ambit.model.Refusal;
import org.springframework.util.unit.DataSize;

/** A bound on a body, with the setting under {@code ambit.limits} that raises it. */
record SizeLimit(DataSize size, String setting) {
    void check(long bytes, String state) {
        if (bytes > size.toBytes()) {
            String shown = size.toBytes() % (1 << 20) == 0 ? size.toMegabytes() + " MB" : size.toBytes() + " bytes";
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "The body is larger than " + shown + " " + state + ". Send less at a time, or raise ambit.limits."
                            + setting + ".");
        }
    }
}
