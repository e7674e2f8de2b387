package dev.memoir.common.port;

import java.util.List;

/** The generations of the read stores, as all nodes know them. It is in the vault, so it outlasts the stores. */
public interface GenerationRegistry {
    /**
     * @param recipe names the layout and the embedding model. A node opens only generations of its own recipe
     * @param built whether it has ever caught up with the log
     */
    record Line(int number, String recipe, boolean built) {}

    /** Every generation that was begun, newest first. */
    List<Line> lines();

    /** Begins a generation, unless the newest has this recipe. The very first counts as built, since none could stand in for it. */
    void ensure(String recipe);

    void markBuilt(int number);
}
