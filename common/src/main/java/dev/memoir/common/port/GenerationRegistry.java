package dev.memoir.common.port;

import java.util.List;

/** Lists the generations of the read stores for all nodes. It is in the vault, so it outlives the stores. */
public interface GenerationRegistry {
    /**
     * @param recipe identifies the row layout and the embedding model. A node opens only generations with its own
     * @param built whether the generation has ever caught up with the log
     */
    record Line(int number, String recipe, boolean built) {}

    /** Every generation that was begun, newest first. */
    List<Line> lines();

    /** Adds a generation unless the newest has this recipe. The first ever counts as built, as it replaces none. */
    void ensure(String recipe);

    void markBuilt(int number);
}
