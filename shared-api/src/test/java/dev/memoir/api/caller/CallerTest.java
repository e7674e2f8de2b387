package dev.memoir.api.caller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.refusal.Refusal;
import java.util.List;
import org.junit.jupiter.api.Test;

class CallerTest {

    private final Caller bound = new Caller("tenant_a", "key_1", Scope.WRITE, new Caller.BoundAgent("agent_1", "ada"));

    @Test
    void aBoundKeyThatNamesNoAgentMeansItsOwn() {
        assertThat(bound.agentMeant(null)).isEqualTo("ada");
    }

    @Test
    void aBoundKeyMayNameNoOtherAgent() {
        assertThatThrownBy(() -> bound.agentMeant("bob"))
                .isInstanceOfSatisfying(
                        Refusal.CrossAgent.class,
                        refusal -> assertThat(List.of(refusal.caller(), refusal.owner()))
                                .containsExactly("ada", "bob"));
    }

    @Test
    void aBoundKeySeesItsOwnAgentInItsOwnTenantAlone() {
        assertThat(bound.sees("tenant_a", "agent_1")).isTrue();
        assertThat(bound.sees("tenant_a", "agent_2")).isFalse();
        assertThat(bound.sees("tenant_a", null)).isFalse();
        assertThat(bound.sees("tenant_b", "agent_1")).isFalse();
    }

    @Test
    void aScopeIncludesThoseBeforeIt() {
        bound.require(Scope.READ);

        assertThatThrownBy(() -> bound.require(Scope.ADMIN)).isInstanceOf(Refusal.Forbidden.class);
    }
}
