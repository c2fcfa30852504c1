package dev.rfun.processor.forward;

import dev.rfun.processor.model.JavaBody;
import org.jspecify.annotations.Nullable;

/**
 * How a method runs forward by its own body.
 *
 * @param isRecursive whether the body may come back to itself, so that generated code takes over at
 *     some depth
 */
public record BodyCall(JavaBody body, @Nullable Checks checks, boolean isRecursive) {}
