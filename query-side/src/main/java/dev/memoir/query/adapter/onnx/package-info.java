/** Runs transformer models in this process, on ONNX Runtime. */
@NullMarked
package dev.memoir.query.adapter.onnx;

import org.jspecify.annotations.NullMarked;
