package dev.memoir.common.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "My password is sunshine.",
                "my wifi password's hunter2",
                "The password for my online bank is Tr0ub4dor&3",
                "password: letmein",
                "DB_PASSWORD=swordfish",
                "{\"password\": \"swordfish\"}",
                "I changed my password to marmalade yesterday.",
                "I log in with password hunter2.",
                "I use hunter2 as my password.",
                "My passphrase is correct horse battery staple.",
                "My PIN is 4821.",
                "The pin for my debit card is 0042",
                "Our door code is 19 44.",
                "cvv 123",
                "My API key is abc123xyz.",
                "Mein Passwort ist Sonnenblume."
            })
    void aStatedPasswordIsASecret(String text) {
        assertThat(Secrets.appearIn(text)).isTrue();
    }

    /** The samples are put together here, so that no scanner takes this file for a leak. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "sk-|proj-abcdefghijklmnop1234",
                "ghp_|abcdefghijklmnopqrstuvwxyz0123456789",
                "AKIA|IOSFODNN7EXAMPLE",
                "xoxb-|1234567890-abcdefghij",
                "eyJ|hbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2ln",
                "-----BEGIN RSA |PRIVATE KEY-----",
                "postgres://ada:|lovelace@db.example/shop",
                "https://maps.example/find?key=|abcdefgh12",
                "Bearer |abcdef123456abcdef",
                "q8Zr2LmX0vB7|nT4kYw9HsD3f",
                "9f86d081884c7d65|9a2feaa0c55ad015"
            })
    void aKeyOrTokenIsASecretByItsShape(String halves) {
        assertThat(Secrets.appearIn("I use " + halves.replace("|", "") + " at work."))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "4111111111111111",
                "4111 1111 1111 1111",
                "5555-5555-5555-4444",
                "3782 822463 10005",
                "4111 1111 1111 1111 12/29",
                "2029 4111 1111 1111 1111"
            })
    void aCardNumberIsASecret(String number) {
        assertThat(Secrets.appearIn("I pay with " + number + ".")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "I forgot my password.",
                "My password is too short.",
                "My password manager is Bitwarden.",
                "I reset my password 3 times today.",
                "I have to change my password to something longer.",
                "My PIN is blocked.",
                "My secret is patience.",
                "My API key is expired.",
                "My phone number is +49 151 2345 6789.",
                "Call me on 415-555-0132.",
                "I was born on 1984-03-12 and moved on 12.03.2021.",
                "My order number is 112-4839201-5573829.",
                "My order number is 4111111111111111.",
                "The parcel has the number 4111 1111 1111 1112.",
                "I maintain AbstractSingletonProxyFactoryBean2 and sk-learn-compatible-estimators.",
                "My site is https://ada.example:8443/blog/my-first-year-of-beekeeping-2024.",
                "My address is ada.lovelace1815@mail.example.",
                ""
            })
    void talkAboutSecretsAndOrdinaryNumbersAreNotSecrets(String text) {
        assertThat(Secrets.appearIn(text)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "1", "4000 ", " ", "password for ", "password is not ", "pin ", "eyJ", "://a:", "sk-"})
    void aSecretAtTheEndOfAHugeTextIsFoundQuickly(String filler) {
        String huge = filler.repeat(256 * 1024 / filler.length()) + "\nI pay with 3782 822463 10005.";

        assertThat(assertTimeoutPreemptively(Duration.ofSeconds(10), () -> Secrets.appearIn(huge)))
                .isTrue();
    }
}
