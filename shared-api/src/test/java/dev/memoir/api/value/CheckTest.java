package dev.memoir.api.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.refusal.Refusal;
import org.junit.jupiter.api.Test;

class CheckTest {

    @Test
    void sizesAreCountedInBytesOfUtf8() {
        Check.text("content", "é".repeat(512), Limits.KB);

        assertThatThrownBy(() -> Check.text("content", "é".repeat(512) + "a", Limits.KB))
                .isInstanceOf(Refusal.TooLarge.class);
    }

    @Test
    void namesAreCountedInCharacters() {
        Check.name("name", "😀".repeat(Limits.NAME_CHARACTERS));

        assertThatThrownBy(() -> Check.name("name", "a".repeat(Limits.NAME_CHARACTERS + 1)))
                .isInstanceOf(Refusal.Invalid.class);
    }

    @Test
    void halfASurrogatePairIsRefusedRatherThanMangled() {
        assertThatThrownBy(() -> Check.text("content", "half " + (char) 0xd83d, Limits.KB))
                .isInstanceOf(Refusal.Invalid.class);
    }

    @Test
    void aNoBreakSpaceIsBlank() {
        assertThatThrownBy(() -> Check.notBlank("content", " \u00a0\n")).isInstanceOf(Refusal.Invalid.class);
    }

    @Test
    void aRefusalNamesTheWholePathOfItsField() {
        assertThat(new Refusal.Invalid("content", "is blank")
                        .under("memories[3]")
                        .field())
                .isEqualTo("memories[3].content");
    }
}
