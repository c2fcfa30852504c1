/**
 * The user's Java source with its types. The user's own compilation is only looked at: bodies are
 * attributed in a second run of javac, over stubs of the classes that they mention.
 */
@NullMarked
package dev.rfun.processor.source;

import org.jspecify.annotations.NullMarked;
