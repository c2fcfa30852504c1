package dev.rfun.processor.body;

import dev.rfun.processor.model.Externals;
import dev.rfun.processor.model.Method;

/** What the translation of one body asks of the program around it. */
public interface BodyContext {
  /** Makes a method reversible, if it is not yet, and returns the name of its function. */
  String functionOf(Method method);

  boolean isReversible(Method method);

  /** Returns whether the method would be reversible by itself, without making it so. */
  boolean canBeReversed(Method method);

  Externals externals();
}
