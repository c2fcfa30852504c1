/** How an ordinary class is taken apart and built, and what a lens leaves out of it. */
@NullMarked
package dev.rfun.processor.classes;

import org.jspecify.annotations.NullMarked;
