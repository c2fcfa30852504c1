package dev.rfun.processor.classes;

import dev.rfun.dsl.types.Declaration;
import org.jspecify.annotations.Nullable;

/** What is known of the classes that one interface uses. */
public interface ClassForms {
  /** Takes a class that {@linkplain Declaration#isClass is described}. */
  ClassState stateOf(Declaration type);

  Reader readerOf(Declaration type, int slot);

  /** The way that reaches most slots; null if no object can be made at all. */
  @Nullable Recipe recipeOf(Declaration type);
}
