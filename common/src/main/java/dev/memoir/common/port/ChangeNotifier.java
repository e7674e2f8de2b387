package dev.memoir.common.port;

/** Tells every node that a read store has moved, so that nobody who waits for it has to poll. */
public interface ChangeNotifier {

    /** Runs the listeners of every node, this one's included. It never fails, and never waits for another node. */
    void signal();

    /**
     * Adds a listener for the life of the node. It must return at once. Several raises may arrive as one, and it also
     * runs when some may have been missed, as after a reconnection.
     */
    void listen(Runnable listener);
}
