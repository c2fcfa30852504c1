/**
 * The objects that a body makes and changes. Aliasing, copying and escape are decided here, for all
 * of them.
 */
@NullMarked
package dev.rfun.processor.heap;

import org.jspecify.annotations.NullMarked;
