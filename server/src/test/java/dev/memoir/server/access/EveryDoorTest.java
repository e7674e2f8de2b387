package dev.memoir.server.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Tries every route and every MCP tool with each kind of key that must not get through. */
@Tag("slow")
class EveryDoorTest extends HttpTest {
    private static final Set<String> SESSIONS = Set.of("signIn", "signOut");
    private static final Set<String> OPERATORS =
            Set.of("createTenant", "verifyReadStores", "rebuildReadStores", "backUp", "getMetrics");
    private static final Set<String> ADMINS = Set.of("listKeys", "getStatus", "listWebhooks", "getWebhook");

    /** Collections span agents. A bound key sees them, with its own memories alone counted. */
    private static final Set<String> SHARED = Set.of("getCollection", "getCollectionStats", "getCollectionHistory");

    private final Victim victim = Victim.in(api);
    private final List<Door> doors = Door.all(victim).stream()
            .filter(door -> !SESSIONS.contains(door.name()))
            .toList();

    @Test
    void theOwnerGetsThroughAllButTheOperatorsDoors() {
        List<String> last = List.of("deleteConversation", "forget", "restoreMemory", "deleteMemory", "deleteMemories");
        // The two creations use names that are taken until the deletes have run, and an erasure would leave nothing to
        // delete.
        Set<String> afterDeletes = Set.of("createAgent", "createStore", "requestErasure");
        List<Door> inOrder = doors.stream()
                .filter(door -> !door.target().startsWith("/mem0/"))
                .sorted(Comparator.comparing((Door door) -> afterDeletes.contains(door.name()))
                        .thenComparing(door -> door.method().equals("DELETE") && !last.contains(door.name()))
                        .thenComparing(door -> last.indexOf(door.name()))
                        .thenComparing(door -> -door.target().length()))
                .toList();

        assertThat(inOrder).hasSizeGreaterThan(70).allSatisfy(door -> {
            if (door.name().equals("deleteConversation")) {
                Victim.chat(api);
            }
            Reply reply = door.open(api);
            assertThat(reply.status())
                    .as("%s: %s", door, reply.body())
                    .isIn(OPERATORS.contains(door.name()) ? Set.of(403) : Set.of(200, 201, 202, 204));
        });
    }

    @Test
    void theOwnerGetsThroughAllOfMem0sDoors() {
        assertThat(Mem0Doors.all(victim)).hasSizeGreaterThan(20).allSatisfy(door -> {
            door.open(api).is(200);
            if (door.method().equals("DELETE")) {
                api.post("memories/" + victim.ids().get("memories") + "/restore", "")
                        .is(200);
            }
        });
    }

    @Test
    void noKeyOpensNone() {
        walk(api::anonymous, (door, reply) -> reply.is(401));
    }

    @Test
    void aRevokedKeyOpensNoneAndNorDoesItsSession() {
        Reply issued = api.post("/v1/admin/keys", "{'scope':'admin'}");
        Client revoked = Client.of(api.server(), issued.text("/apiKey"));
        Client session = sessionOf(revoked);
        revoked.get("memories").is(200);
        api.delete("/v1/admin/keys/" + issued.id()).succeeded();

        walk(() -> revoked, (door, reply) -> reply.is(401));
        walk(() -> session, (door, reply) -> reply.is(401));
    }

    @Test
    void aReadKeyOnlyReads() {
        Client reader = api.newKey("{'scope':'read'}");

        walk(() -> reader, (door, reply) -> {
            if (door.reads() && !OPERATORS.contains(door.name()) && !ADMINS.contains(door.name())) {
                assertThat(reply.status()).isIn(door.name().equals("kv_get") ? Set.of(200, 404) : Set.of(200));
            } else {
                reply.is(403);
            }
        });
    }

    @Test
    void anotherAgentsKeyLearnsAndChangesNothingOfThisOne() {
        Client other = api.newKey("{'scope':'admin','agentId':'%s'}", newAgent());

        walk(() -> other, (door, reply) -> {
            assertThat(reply.body()).doesNotContain(Victim.AGENTS_SECRET, Victim.AGENTS_NAME);
            boolean namesTheAgent = (door.target() + door.body()).contains(Victim.AGENT);
            if ((door.aimed() && !SHARED.contains(door.name())) || namesTheAgent || OPERATORS.contains(door.name())) {
                assertThat(reply.status()).isIn(403, 404);
            }
        });
    }

    @Test
    void anotherUsersKeyLearnsAndChangesNothingOfThisOne() {
        Client other = api.newKey("{'scope':'admin','userId':'u1'}");

        walk(() -> other, victim::usersHoldings, (door, reply) -> {
            assertThat(reply.body()).doesNotContain(Victim.AGENTS_SECRET);
            boolean namesTheUser = Pattern.compile("\\b" + Victim.USER + "\\b")
                    .matcher(door.target() + door.body())
                    .find();
            if (!namesTheUser) {
                assertThat(reply.body()).doesNotContain(Victim.CONVERSATION, '"' + Victim.USER + '"');
            }
            if ((door.aimed() && !SHARED.contains(door.name())) || namesTheUser || OPERATORS.contains(door.name())) {
                assertThat(reply.status()).isIn(403, 404);
            }
        });
    }

    @Test
    void anExpiredKeyOpensNoneAndNorDoesItsSession() {
        Client expiring = api.newKey(
                "{'scope':'admin','userId':'%s','expiresAt':'%s'}",
                Victim.USER, Instant.now().plusSeconds(5));
        Client session = sessionOf(expiring);
        await().atMost(ServerProcess.PATIENCE)
                .until(() -> expiring.get("memories").status() != 200);

        walk(() -> expiring, (door, reply) -> reply.is(401));
        walk(() -> session, (door, reply) -> reply.is(401));
    }

    @Test
    void anotherTenantsKeyLearnsAndChangesNothing() {
        walk(ROOT::newTenant, (door, reply) -> {
            assertThat(reply.body()).doesNotContain(Victim.AGENTS_SECRET, Victim.AGENTS_NAME, Victim.TENANTS_SECRET);
            if (door.aimed() || OPERATORS.contains(door.name())) {
                reply.is(door.aimed() ? 404 : 403);
            }
        });
    }

    @Test
    void anotherSiteCannotWriteWithTheCookie() {
        Client foreign = sessionOf(api).with("Origin", "http://127.0.0.1:1");

        walk(() -> foreign, (door, reply) -> {
            assertThat(reply.header("Access-Control-Allow-Origin")).isNull();
            if (!door.method().equals("GET")) {
                reply.is(403);
            }
        });
    }

    private void walk(Supplier<Client> visitor, BiConsumer<Door, Reply> expectation) {
        walk(visitor, victim::holdings, expectation);
    }

    private void walk(Supplier<Client> visitor, Supplier<List<Object>> holdings, BiConsumer<Door, Reply> expectation) {
        List<Object> before = holdings.get();

        assertThat(doors).allSatisfy(door -> {
            Reply reply = door.open(visitor.get());
            assertThat(reply.status()).as(reply.body()).isLessThan(500);
            expectation.accept(door, reply);
        });

        assertThat(holdings.get()).isEqualTo(before);
    }

    private static Client sessionOf(Client holder) {
        return holder.anonymous().withCookieOf(holder.anonymous().post("/v1/session", "{'apiKey':'%s'}", holder.key()));
    }
}
