/** Runs transformer models in this process, on ONNX Runtime. */
@NullMarked
package dev.memoir.query.onnx;

import org.jspecify.annotations.NullMarked;
