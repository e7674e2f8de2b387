package dev.memoir.query.adapter.onnx;

import ai.djl.huggingface.tokenizers.jni.LibUtils;
import ai.onnxruntime.OrtException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;

/** Loads the native libraries of ONNX Runtime and the tokenizer, or says what they need. */
public final class NativeLibraries {
    static {
        // Left alone, DJL asks a cloud metadata address where it runs, reports that, and may download a CUDA library.
        System.setProperty("ai.djl.offline", "true");
        System.setProperty("OPT_OUT_TRACKING", "true");
        System.setProperty("RUST_FLAVOR", "cpu");
    }

    /** Java gives the reason only the first time that a class fails to load. */
    private static @Nullable String failure;

    private NativeLibraries() {}

    /** Call it before any use of either library, so that DJL's telemetry is off, and before a model is downloaded. */
    public static synchronized void load() throws IOException {
        if (failure != null) {
            throw new IOException(failure);
        }
        try {
            OnnxRuntimeLoader.environment();
            LibUtils.checkStatus();
        } catch (LinkageError | OrtException | RuntimeException e) {
            failure = explain(
                    System.getProperty("os.name"),
                    System.getProperty("os.arch"),
                    NestedExceptionUtils.getMostSpecificCause(e));
            throw new IOException(failure, e);
        }
    }

    static String explain(String os, String architecture, Throwable cause) {
        return "its native libraries do not load on this system (%s, %s).\nThey need %s.\nThe system says: %s"
                .formatted(os, architecture, requirement(os), cause.getMessage());
    }

    private static String requirement(String os) {
        if (os.startsWith("Windows")) {
            return "x86-64, and a Visual C++ runtime of version 14.40 or newer. Java prefers the msvcp140.dll in its"
                    + " JDK's bin folder to that of Windows, so use a JDK in which that file is as new";
        }
        if (os.startsWith("Mac")) {
            return "macOS 14 or newer on Apple silicon, and a JDK for ARM";
        }
        return "Linux on x86-64 or ARM64 with glibc 2.34 or newer, as in Ubuntu 22.04, Debian 12 and RHEL 9."
                + " Alpine has no glibc";
    }
}
