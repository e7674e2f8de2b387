package dev.memoir.command.adapter.httpclient;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Pattern;

/** A range of IP addresses, such as {@code 10.0.0.0/8}. */
record Network(InetAddress base, int bits) {

    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1?\\d?\\d)";
    private static final Pattern LITERAL =
            Pattern.compile(OCTET + "(\\." + OCTET + "){3}|\\[?[\\p{XDigit}]*:[\\p{XDigit}:.]+]?");

    /** An address by itself is a range of one. */
    static Optional<Network> parse(String text) {
        String[] parts = text.strip().split("/", 2);
        return literal(parts[0]).flatMap(base -> {
            int all = Byte.SIZE * base.getAddress().length;
            if (parts.length == 1) {
                return Optional.of(new Network(base, all));
            }
            return Optional.of(parts[1])
                    .filter(digits -> digits.matches("\\d{1,3}") && Integer.parseInt(digits) <= all)
                    .map(digits -> new Network(base, Integer.parseInt(digits)));
        });
    }

    /** Reads an address that is written out. It looks no name up. */
    static Optional<InetAddress> literal(String text) {
        try {
            return LITERAL.matcher(text).matches() ? Optional.of(InetAddress.getByName(text)) : Optional.empty();
        } catch (UnknownHostException malformed) {
            return Optional.empty();
        }
    }

    boolean contains(InetAddress address) {
        byte[] own = base.getAddress();
        byte[] other = address.getAddress();
        return own.length == other.length
                && new BigInteger(1, own).xor(new BigInteger(1, other)).bitLength() <= Byte.SIZE * own.length - bits;
    }
}
