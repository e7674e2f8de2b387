package dev.memoir.command.adapter.httpclient;

import dev.memoir.api.value.Limits;
import java.io.Serial;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.impl.routing.DefaultRoutePlanner;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.util.TimeValue;

/** Checks the very addresses that are connected to, so a name cannot pass with one address and be reached at another. */
final class CheckedConnections extends SystemDefaultDnsResolver {

    private static final int MAX_CONNECTIONS = 256;

    static final class AddressNotAllowed extends UnknownHostException {

        @Serial
        private static final long serialVersionUID = 1;
    }

    private final AddressPolicy policy;

    private CheckedConnections(AddressPolicy policy) {
        this.policy = policy;
    }

    /** A client that uses no proxy, follows no redirect, and keeps no cookie. */
    static CloseableHttpClient client(AddressPolicy policy) {
        return HttpClients.custom()
                .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                        .setDnsResolver(new CheckedConnections(policy))
                        .setConnectionFactory(ManagedHttpClientConnectionFactory.builder()
                                .http1Config(Http1Config.custom()
                                        .setMaxLineLength(8 * Limits.KB)
                                        .setMaxHeaderCount(100)
                                        .build())
                                .build())
                        .setDefaultConnectionConfig(ConnectionConfig.custom()
                                .setValidateAfterInactivity(TimeValue.ofSeconds(1))
                                .build())
                        .setMaxConnTotal(MAX_CONNECTIONS)
                        .setMaxConnPerRoute(MAX_CONNECTIONS)
                        .build())
                .evictIdleConnections(TimeValue.ofSeconds(10))
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableCookieManagement()
                .disableContentCompression()
                .setRoutePlanner(new DefaultRoutePlanner(null))
                .setUserAgent("Memoir")
                .build();
    }

    @Override
    public InetAddress[] resolve(String host) throws UnknownHostException {
        InetAddress[] allowed =
                Arrays.stream(super.resolve(host)).filter(policy::allows).toArray(InetAddress[]::new);
        if (allowed.length == 0) {
            throw new AddressNotAllowed();
        }
        return allowed;
    }
}
