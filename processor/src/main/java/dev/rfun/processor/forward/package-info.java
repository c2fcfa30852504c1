/**
 * Decides how each method runs forward: by the user's own body, with the checks that the law adds
 * to it.
 */
@NullMarked
package dev.rfun.processor.forward;

import org.jspecify.annotations.NullMarked;
