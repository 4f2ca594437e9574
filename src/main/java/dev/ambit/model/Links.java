package dev.ambit.model;

import java.util.List;

/** Which nodes hear each other. Links are undirected. */
public sealed interface Links {
    /** Two nodes, by id. */
    record Pair(String first, String second) {}

    /** Every pair. */
    record Complete() implements Links {}

    /** These pairs. */
    record Listed(List<Pair> pairs) implements Links {
        public Listed {
            pairs = List.copyOf(pairs);
        }
    }

    /** Every pair within a distance. */
    record InRange(double range) implements Links {}
}
