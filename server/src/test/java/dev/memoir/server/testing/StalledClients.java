package dev.memoir.server.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Connections that send the start of a request, and then neither send nor read unless a test does. */
public final class StalledClients implements AutoCloseable {

    private static final int STATUS_END = "HTTP/1.1 200".length();

    private final List<Socket> sockets = new ArrayList<>();

    /** @param rest what follows the client's own headers */
    public Socket open(Client client, String methodAndTarget, String rest) throws IOException {
        Socket socket = new Socket();
        sockets.add(socket);
        socket.setReceiveBufferSize(4096);
        socket.setSoTimeout(60_000);
        socket.connect(
                new InetSocketAddress(client.server().getHost(), client.server().getPort()));
        StringBuilder request = new StringBuilder(methodAndTarget + " HTTP/1.1\r\nHost: localhost\r\n");
        client.headers().forEach((name, value) -> request.append(name + ": " + value + "\r\n"));
        send(socket, request + rest);
        return socket;
    }

    public static void send(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Waits for the reply's status. */
    public static int statusOf(Socket socket) throws IOException {
        String start = new String(socket.getInputStream().readNBytes(STATUS_END), StandardCharsets.UTF_8);
        return Integer.parseInt(start.substring(STATUS_END - 3));
    }

    /** Reads until the server closes or resets the connection, and returns what arrived. */
    public static String restOf(Socket socket) throws IOException {
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        try {
            socket.getInputStream().transferTo(received);
        } catch (SocketException reset) {
            return received.toString(StandardCharsets.UTF_8);
        }
        return received.toString(StandardCharsets.UTF_8);
    }

    @Override
    public void close() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
        sockets.clear();
    }
}
