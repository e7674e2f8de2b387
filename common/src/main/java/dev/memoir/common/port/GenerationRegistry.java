package dev.memoir.common.port;

import java.util.List;

/** Lists the generations of the read stores for all nodes. It is in the vault, so it outlives the stores. */
public interface GenerationRegistry {
    /**
     * @param signature identifies the row layout and the embedding model. A node opens only generations with its own
     * @param built whether the generation has ever caught up with the log
     */
    record GenerationInfo(int number, String signature, boolean built) {}

    /** Every generation that was begun, newest first. */
    List<GenerationInfo> generations();

    /** Adds a generation unless the newest has this signature. The first ever counts as built. */
    void addIfSignatureChanged(String signature);

    void markBuilt(int number);
}
