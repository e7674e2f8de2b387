package dev.memoir.query.directory;

import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Quantity;
import dev.memoir.query.port.store.Term;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * Finds ids by how they begin, although a store sees only hashes and numbers. An id is cut into pieces of six bytes.
 * Each piece is a number, named by the hash of the bytes before it, so a prefix is a range of one such number.
 */
public final class IdPrefixes {

    /** Six bytes are exact in a double. */
    private static final int PIECE = 6;

    private IdPrefixes() {}

    static List<Quantity> of(String id) {
        byte[] bytes = id.getBytes(StandardCharsets.UTF_8);
        List<Quantity> pieces = new ArrayList<>();
        for (int from = 0; from < bytes.length; from += PIECE) {
            pieces.add(new Quantity(nameAt(bytes, from), pieceAt(bytes, from, 0)));
        }
        return pieces;
    }

    public static Clause startingWith(String prefix) {
        byte[] bytes = prefix.getBytes(StandardCharsets.UTF_8);
        if (bytes.length == 0) {
            return Clause.EVERYTHING;
        }
        int from = (bytes.length - 1) / PIECE * PIECE;
        return new Clause.Compares(nameAt(bytes, from), pieceAt(bytes, from, 0), pieceAt(bytes, from, 0xFF));
    }

    private static Term nameAt(byte[] bytes, int from) {
        return Term.of("id after", HexFormat.of().formatHex(bytes, 0, from));
    }

    private static double pieceAt(byte[] bytes, int from, int padding) {
        long piece = 0;
        for (int i = from; i < from + PIECE; i++) {
            piece = (piece << Byte.SIZE) | (i < bytes.length ? Byte.toUnsignedInt(bytes[i]) : padding);
        }
        return (double) piece;
    }
}
