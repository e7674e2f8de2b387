package dev.memoir.server.vectorstore;

import static dev.memoir.server.vectorstore.StoreApi.refused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.ServerProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuotaIT {

    @TempDir
    private Path folder;

    @Test
    void aQuotaSpansATenantsNamespacesAndIsFreedByDeleting() throws IOException {
        try (ServerProcess server = serve("2", "2")) {
            StoreApi one = StoreApi.in("one", server.client());
            StoreApi two = StoreApi.in("two", server.client());
            for (StoreApi namespace :
                    List.of(one, two, StoreApi.in("one", server.client().newTenant()))) {
                namespace.create("s").is(200);
                namespace.put("s", "a", "Text", "[1]").is(200);
            }

            refused(one.create("t"), 403, "2 stores");
            refused(one.put("s", "b", "Text", "[1]"), 403, "2 records");
            one.put("s", "a", "Replaced", "[1]").is(200);

            one.delete("s/records/a").is(200);
            two.put("s", "b", "Text", "[1]").is(200);
            two.delete("s").is(200);
            one.create("t").is(200);
            one.put("t", "a", "Text", "[1]").is(200);
            one.put("t", "b", "Text", "[1]").is(200);
        }
    }

    @Test
    void aBadQuotaStopsTheStartAndIsNamed() throws IOException {
        try (ServerProcess server = serve("", "many")) {
            assertThat(server.exitCode()).isOne();
            assertThat(server.output()).contains("MEMOIR_QUOTA_RECORDS").doesNotContain("\tat ");
        }
    }

    private ServerProcess serve(String stores, String records) throws IOException {
        ProcessBuilder command = ServerProcess.command(folder);
        command.environment().putAll(Map.of("MEMOIR_QUOTA_STORES", stores, "MEMOIR_QUOTA_RECORDS", records));
        return new ServerProcess(command);
    }
}
