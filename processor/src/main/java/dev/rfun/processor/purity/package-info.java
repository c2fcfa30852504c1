/** Decides whether the user's code depends on its arguments alone, and changes nothing. */
@NullMarked
package dev.rfun.processor.purity;

import org.jspecify.annotations.NullMarked;
