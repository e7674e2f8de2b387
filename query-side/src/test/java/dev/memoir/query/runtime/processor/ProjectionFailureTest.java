package dev.memoir.query.runtime.processor;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProjectionFailureTest {
    @Test
    void aStoreThatWasEmptiedIsNotCalledABug() {
        assertThat(ProjectionFailure.describe(new RuntimeException(new StoreResetException("views-2"))))
                .contains("'views-2' was emptied")
                .doesNotContain("bug");
    }
}
