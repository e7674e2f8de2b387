package dev.memoir.command.conversation.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each letter is one message. */
class RepeatedHistoryTest {

    @ParameterizedTest
    @CsvSource({
        "ab,abcd,2",
        "abcd,cdef,2",
        "abab,ababc,4",
        "abc,c,0",
        "abc,cd,0",
        "a,a,0",
        "a,ab,1",
        "ab,ab,2",
        "ab,ba,0",
        "'',ab,0"
    })
    void aRequestRepeatsTheEndOnlyWithTwoMessagesOrTheWholeConversation(
            String conversation, String request, int repeated) {
        String latest = conversation.substring(Math.max(0, conversation.length() - request.length()));

        assertThat(RepeatedHistory.ofEnd(messages(latest), messages(request))).isEqualTo(repeated);
    }

    @ParameterizedTest
    @CsvSource({"abcd,abcD,3", "abcdD,abcDef,4", "abcdef,abcd,4", "abcd,abX,0", "abcd,bcd,0"})
    void aHistoryThatLeftSomeMessagesOutIsFollowedFromItsOpening(String conversation, String request, int repeated) {
        assertThat(RepeatedHistory.ofStart(messages(conversation), messages(request)))
                .isEqualTo(repeated);
    }

    @Test
    void theSameTextWithAnotherIdOrTimeIsAnotherMessage() {
        SeenMessage seen = new SeenMessage("text", "one", 1L);

        assertThat(seen.isRepeatedBy(new SeenMessage("text", null, null))).isTrue();
        assertThat(seen.isRepeatedBy(new SeenMessage("text", "two", null))).isFalse();
        assertThat(seen.isRepeatedBy(new SeenMessage("text", null, 2L))).isFalse();
    }

    private static List<SeenMessage> messages(String letters) {
        return letters.chars()
                .mapToObj(letter -> new SeenMessage(Character.toString(letter), null, null))
                .toList();
    }
}
