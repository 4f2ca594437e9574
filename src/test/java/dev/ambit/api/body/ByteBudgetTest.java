package dev.ambit.api.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ByteBudgetTest {
    private static final long MB = 1 << 20;

    private final ByteBudget budget = new ByteBudget(16 * MB, "Ask for less.");

    @Test
    void aClaimThatIsRefusedGivesUpAllThatItHeld() {
        budget.claim().take(10 * MB);
        ByteBudget.Claim second = budget.claim();
        second.take(3 * MB);

        assertThat(catchThrowableOfType(Refusal.class, () -> second.take(2 * MB))
                        .reason())
                .isEqualTo(Reason.OVERLOADED);
        assertThat(catchThrowableOfType(Refusal.class, () -> budget.claim().take(15 * MB))
                        .reason())
                .isEqualTo(Reason.TOO_LARGE);
        assertThat(budget.taken()).isEqualTo(10 * MB);
    }

    @Test
    void largeClaimsNeverShutOutASmallOneEvenWhileTheyAreBeingRefused() {
        budget.claim().take(14 * MB);
        var large = CompletableFuture.runAsync(() -> {
            for (int i = 0; i < 50_000; i++) {
                assertThat(catchThrowableOfType(
                                Refusal.class, () -> budget.claim().take(10 * MB)))
                        .isNotNull();
            }
        });

        do {
            ByteBudget.Claim small = budget.claim();
            small.take(200);
            small.release();
        } while (!large.isDone());

        large.join();
        assertThat(budget.taken()).isEqualTo(14 * MB);
    }
}
