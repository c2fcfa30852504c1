/**
 * The one table of what methods mean. A method without a row is unknown, and never taken to be
 * pure.
 */
@NullMarked
package dev.rfun.processor.knowledge;

import org.jspecify.annotations.NullMarked;
