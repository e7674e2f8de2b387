package dev.memoir.common.port;

/** Tells every node that something has changed, such as a read store's position, so that nobody has to poll. */
public interface ChangeNotifier {

    /** Runs the listeners of every node, this one's included. It never fails, and never waits for another node. */
    void signal();

    /**
     * Adds a listener for the life of the node. The listener must return at once. Several signals may arrive as one,
     * and it also runs when signals may have been missed, as after a reconnection.
     */
    void listen(Runnable listener);

    /** How often other nodes' signals have run the listeners. It rises just before they run. */
    long heardFromOthers();
}
