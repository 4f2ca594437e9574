package dev.ambit.filter.fit;

import dev.ambit.filter.fit.outline.BoxUpdate;
import dev.ambit.filter.fit.outline.Outlook;
import dev.ambit.filter.fit.outline.Size;
import dev.ambit.math.Vec2;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives a belief the size hint of another kind of object. Each {@link Size} exchanges the old hint for the new one, and
 * keeps its evidence. The old hint may have decided which axis is the length, so both are tried again.
 */
final class Adoption {
    private Adoption() {}

    static Mixture of(Mixture mixture, Vec2 semiAxes, Vec2 variances, double minSemiAxis) {
        Outlook outlook = mixture.outlook();
        List<Hypothesis> adopted = new ArrayList<>();
        for (Hypothesis old : mixture.hypotheses()) {
            for (int first = 0; first < 2; first++) {
                Hypothesis next = old.copy();
                if (first == 1) {
                    next.swapAxes();
                }
                Size[] sizes = next.sizes;
                double scale = Math.sqrt(semiAxes.x()
                        * semiAxes.y()
                        / (old.state.axes().x() * old.state.axes().y()));
                next.logWeight += sizes[0].logEvidence(2 * semiAxes.x(), 4 * variances.x())
                        + sizes[1].logEvidence(2 * semiAxes.y(), 4 * variances.y());
                sizes[0] = sizes[0].hinted(2 * semiAxes.x(), 4 * variances.x(), scale);
                sizes[1] = sizes[1].hinted(2 * semiAxes.y(), 4 * variances.y(), scale);
                next.smallScans = 0;
                if (outlook == null) {
                    BoxUpdate.resize(next, minSemiAxis);
                } else {
                    Vec2 offset = old.state.centre().minus(mixture.best().state.centre());
                    BoxUpdate.refit(next, outlook.edges().from(offset), minSemiAxis);
                }
                Heading.reconsider(next);
                adopted.add(next);
            }
        }
        Mixture reduced = Mixture.reduced(adopted);
        return outlook == null
                ? reduced
                : reduced.showing(outlook, mixture.best().state.centre());
    }
}
