package dev.memoir.server.story;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.OwnServer;
import dev.memoir.server.testing.OwnStores;
import dev.memoir.server.testing.Rebuilds;
import dev.memoir.server.transfer.Tenants;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;

/** Random commands against a model. Each way of moving or remaking the data is one more place to hold a story to it. */
@Tag("slow")
class StoryTest extends HttpTest {
    @Provide
    Arbitrary<List<Step>> stories() {
        return Step.any().list().ofSize(40);
    }

    @Property(seed = "6", tries = 3, edgeCases = EdgeCasesMode.NONE)
    void everyPastMomentReadsAsTheModelHadItAlsoAfterARebuild(@ForAll("stories") List<Step> steps) throws Exception {
        // A rebuild of the shared server would also replay all that other tests have stored.
        try (OwnServer server = new OwnServer()) {
            Client root = server.start(Map.of());
            Client tenant = root.newTenant();
            Story story = new Story(tenant, steps);
            story.assertPresentOn(tenant);
            story.assertPastOn(tenant);

            new Rebuilds(root).run();

            story.assertPresentOn(tenant);
            story.assertPastOn(tenant);
        }
    }

    @Property(seed = "6", tries = 3, edgeCases = EdgeCasesMode.NONE)
    void thePresentReadsTheSameInATenantThatImportedTheExport(@ForAll("stories") List<Step> steps) {
        Client tenant = ROOT.newTenant();
        Client other = ROOT.newTenant();
        Story story = new Story(tenant, steps);

        Tenants.copy(tenant, other).is(200);

        story.assertPresentOn(other);
    }

    /** A try starts three servers, so there is one, and no shrinking. The cluster takes part where its stores are named. */
    @Property(seed = "7", tries = 1, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void everyPastMomentReadsTheSameAfterABackupIsRestoredInEitherSize(@ForAll("stories") List<Step> steps)
            throws Exception {
        try (OwnServer source = OwnServer.withLogInSql()) {
            Client root = source.start(Map.of());
            Client tenant = root.newTenant();
            Story story = new Story(tenant, steps);
            byte[] archive = root.download("/v1/admin/backup");
            source.stop();

            assertRestored(story, tenant, archive, Optional.empty());
            if (OwnStores.named()) {
                assertRestored(story, tenant, archive, Optional.of(OwnStores.onNamedServers()));
            }
        }
    }

    private static void assertRestored(Story story, Client tenant, byte[] archive, Optional<OwnStores> cluster)
            throws Exception {
        try (OwnServer target = new OwnServer(cluster)) {
            target.restore(archive);
            Client restored = new Client(target.start(Map.of()).server(), tenant.headers());
            story.assertPresentOn(restored);
            story.assertPastOn(restored);
        }
    }
}
