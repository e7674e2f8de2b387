/** Gives a Spring AI {@code ChatClient} a memory. Begin with {@link dev.memoir.springai.MemoirAdvisor}. */
@NullMarked
package dev.memoir.springai;

import org.jspecify.annotations.NullMarked;
