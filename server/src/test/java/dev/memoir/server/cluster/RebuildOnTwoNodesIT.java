package dev.memoir.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.OwnServer;
import dev.memoir.server.testing.OwnStores;
import dev.memoir.server.testing.Rebuilds;
import dev.memoir.server.testing.Reply;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RebuildOnTwoNodesIT {
    @Test
    void nodesAgreeOnARebuildAndEachReadsWhatTheOtherWroteThroughout() throws IOException, InterruptedException {
        assumeTrue(OwnStores.named(), "MEMOIR_TEST_POSTGRES_URL and MEMOIR_TEST_MONGODB_URI are not both set");
        try (OwnServer first = new OwnServer(Optional.of(OwnStores.onNamedServers()));
                OwnServer second = new OwnServer(Optional.empty())) {
            List<Client> nodes =
                    List.of(first.start(Map.of("memoir.segments", "2")), second.start(first.clusterSettings()));
            List<Rebuilds> operators = nodes.stream().map(Rebuilds::new).toList();

            operators.get(0).begin();

            assertThat(operators.get(1).names()).contains("views-2", "index-2");
            int stored = 0;
            for (int afterwards = 0;
                    afterwards < 10;
                    afterwards += operators.stream().anyMatch(Rebuilds::underWay) ? 0 : 1) {
                Reply written = nodes.get(++stored % 2)
                        .post("memories", "{'content':'Parcel %d'}", stored)
                        .is(201);
                if (written.header("Memoir-Indexed") == null) {
                    assertThat(nodes.get((stored + 1) % 2)
                                    .get("memories")
                                    .is(200)
                                    .number("/total"))
                            .isEqualTo(stored);
                }
            }
            operators.forEach(each -> assertThat(each.names()).containsExactly("views-2", "index-2"));
            operators.get(1).assertConsistent();
            first.awaitOnlyGeneration("2");
        }
    }
}
