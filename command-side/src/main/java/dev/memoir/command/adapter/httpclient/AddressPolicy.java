package dev.memoir.command.adapter.httpclient;

import dev.memoir.common.runtime.InvalidSettingException;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;

/** Says which addresses a webhook may reach: public ones, and those in the networks that the operator names. */
public final class AddressPolicy {

    static final String SETTING = "MEMOIR_WEBHOOK_ALLOWED_NETWORKS";

    private static final List<Network> ROUTED = networks("0.0.0.0/0, 2000::/3");

    /** Private, loopback, link-local, multicast and reserved ranges, tunnels to IPv4, and one that Azure keeps for its hosts. */
    private static final List<Network> NOT_PUBLIC = networks("""
            0.0.0.0/8, 10.0.0.0/8, 100.64.0.0/10, 127.0.0.0/8, 168.63.129.16, 169.254.0.0/16, 172.16.0.0/12, 192.0.0.0/24,
            192.0.2.0/24, 192.168.0.0/16, 198.18.0.0/15, 198.51.100.0/24, 203.0.113.0/24, 224.0.0.0/3,
            2001::/23, 2001:db8::/32, 2002::/16, 3fff::/20""");

    private final List<Network> allowed;

    /** @param allowedNetworks separated by commas */
    public AddressPolicy(String allowedNetworks) {
        this.allowed = networks(allowedNetworks);
    }

    boolean allows(InetAddress address) {
        return isIn(allowed, address) || (isIn(ROUTED, address) && !isIn(NOT_PUBLIC, address));
    }

    private static boolean isIn(List<Network> networks, InetAddress address) {
        return networks.stream().anyMatch(network -> network.contains(address));
    }

    private static List<Network> networks(String list) {
        return Arrays.stream(list.split(",", -1))
                .filter(item -> !item.isBlank())
                .map(item -> Network.parse(item)
                        .orElseThrow(() -> new InvalidSettingException(
                                SETTING + " must list networks or addresses, such as 10.0.0.0/8,127.0.0.1, and not '"
                                        + item.strip() + "'.")))
                .toList();
    }
}
