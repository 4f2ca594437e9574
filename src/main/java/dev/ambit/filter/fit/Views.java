package dev.ambit.filter.fit;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Observation;
import dev.ambit.model.Returns;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Several sensors' views, at least one, with the moments of all their detections together. */
public record Views(List<View> views, int count, Vec2 mean, Sym2 scatter, Sym2 noise) {
    /** Fewer detections than this show nothing of a shape, and cannot vouch for each other. */
    private static final int FEWEST_FOR_SHAPE = 3;

    public static Views of(List<View> views) {
        int count = 0;
        Vec2 origin = views.get(0).mean();
        Vec2 sum = Vec2.ZERO;
        for (View view : views) {
            count += view.count();
            sum = sum.plus(view.mean().minus(origin).times(view.count()));
        }
        Vec2 mean = origin.plus(sum.times(1.0 / count));
        Sym2 scatter = Sym2.isotropic(0);
        Sym2 noise = scatter;
        for (View view : views) {
            double share = (double) view.count() / count;
            scatter = scatter.plus(view.scatterAbout(mean).times(share));
            noise = noise.plus(view.noise().times(share));
        }
        return new Views(views, count, mean, scatter, noise);
    }

    public boolean showsShape() {
        return count >= FEWEST_FOR_SHAPE;
    }

    /** Without the marked detections, counted through all views in order. At least one must be left. */
    Views without(boolean[] marked) {
        List<Observation> kept = new ArrayList<>(views.size());
        int offset = 0;
        for (View view : views) {
            int from = offset;
            int[] indices = IntStream.range(0, view.count())
                    .filter(i -> !marked[from + i])
                    .toArray();
            Observation observation = view.observation();
            kept.add(observation.withDetections(observation.detections().select(indices)));
            offset += view.count();
        }
        return of(View.of(kept));
    }

    /** The views with one kind of returns; there may be none. */
    List<View> viewsOf(Returns returns) {
        List<View> chosen = new ArrayList<>(views.size());
        for (View view : views) {
            if (view.observation().returns() == returns) {
                chosen.add(view);
            }
        }
        return chosen;
    }
}
