package dev.rfun.processor.forward;

import dev.rfun.dsl.core.CoreFunction;

/**
 * What the law asks of an input beyond what the body does, as a function without a result.
 *
 * @param mustRunFirst whether the body might not end, or might change its argument, where they fail
 */
public record Checks(CoreFunction function, boolean mustRunFirst) {}
