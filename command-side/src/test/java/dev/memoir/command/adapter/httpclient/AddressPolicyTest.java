package dev.memoir.command.adapter.httpclient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.common.runtime.InvalidSettingException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing here looks a name up or opens a connection. */
class AddressPolicyTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.0.0.0",
                "10.255.255.255",
                "100.64.0.1",
                "127.0.0.1",
                "127.8.8.8",
                "169.254.169.254",
                "172.16.0.0",
                "172.31.255.255",
                "192.168.1.1",
                "198.19.0.1",
                "224.0.0.1",
                "255.255.255.255",
                "::",
                "::1",
                "fe80::1",
                "fd00:ec2::254",
                "ff02::1",
                "::ffff:127.0.0.1",
                "::ffff:a9fe:a9fe",
                "::10.0.0.1",
                "64:ff9b::a00:1",
                "2002:a00:1::1",
                "2001::1"
            })
    void anAddressThatIsNotPublicIsRefused(String address) {
        assertThat(allows("", address)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "9.255.255.255",
                "11.0.0.0",
                "100.128.0.0",
                "172.15.255.255",
                "172.32.0.0",
                "223.255.255.255",
                "2a00::1",
                "::ffff:11.0.0.1"
            })
    void aPublicAddressIsAllowed(String address) {
        assertThat(allows("", address)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "10.1.2.3, true",
        "10.2.0.0, false",
        "127.0.0.1, true",
        "127.0.0.2, false",
        "fd12::1, true",
        "169.254.169.254, false"
    })
    void theOperatorAllowsOnlyWhatTheSettingNames(String address, boolean allowed) {
        assertThat(allows(" 10.1.0.0/16, 127.0.0.1 ,fd00::/8", address)).isEqualTo(allowed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"true", "intranet", "10.0.0.0/33", "10.0.0/8", "300.0.0.1", "10.0.0.0/"})
    void aSettingThatNamesNoNetworkIsRefused(String setting) {
        assertThatThrownBy(() -> new AddressPolicy(setting)).isInstanceOf(InvalidSettingException.class);
    }

    private static boolean allows(String setting, String address) {
        return new AddressPolicy(setting).allows(Network.literal(address).orElseThrow());
    }
}
