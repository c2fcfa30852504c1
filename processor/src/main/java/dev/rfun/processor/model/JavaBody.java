package dev.rfun.processor.model;

import dev.rfun.processor.classes.Lens;
import java.util.List;
import javax.lang.model.element.VariableElement;

/**
 * What the generated class must know of a body in order to call it.
 *
 * @param failsAfterWriting whether it may throw outside a loop once it has changed its array
 * @param constants the constants that it or its helpers read, any of which might be that array
 */
public record JavaBody(
    Method method,
    boolean failsAfterWriting,
    List<VariableElement> constants,
    Remarks remarks,
    Lens lens) {}
