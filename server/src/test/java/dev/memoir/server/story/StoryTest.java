package dev.memoir.server.story;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Rebuilds;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Random commands against a model. Each way of moving or remaking the data is one more place to hold a story to it. */
class StoryTest extends HttpTest {
    @Provide
    Arbitrary<List<Step>> stories() {
        return Step.any().list().ofSize(40);
    }

    @Property(seed = "6", tries = 3, edgeCases = EdgeCasesMode.NONE)
    void everyPastMomentReadsAsTheModelHadItAlsoAfterARebuild(@ForAll("stories") List<Step> steps) {
        Client tenant = ROOT.newTenant();
        Story story = new Story(tenant, steps);
        story.assertPresentOn(tenant);
        story.assertPastOn(tenant);

        new Rebuilds(ROOT).run();

        story.assertPresentOn(tenant);
        story.assertPastOn(tenant);
    }
}
