package dev.memoir.query.adapter.onnx;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NativeLibrariesTest {
    @ParameterizedTest
    @CsvSource({"Linux, glibc 2.34", "Mac OS X, macOS 14", "Windows 11, msvcp140.dll"})
    void eachSystemIsToldWhatItNeeds(String os, String requirement) {
        assertThat(NativeLibraries.explain(os, "amd64", new UnsatisfiedLinkError("The loader's words")))
                .contains(os, requirement, "The loader's words");
    }
}
