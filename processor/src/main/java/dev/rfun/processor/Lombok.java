package dev.rfun.processor;

import dev.rfun.processor.model.Compiler;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/** Lombok adds and changes members over several rounds, so an interface waits until it is done. */
final class Lombok {
  /** The rounds that Lombok adds to the one in which it meets a class. The last resolves val. */
  static final int ROUNDS = 2;

  private Lombok() {}

  /** Returns whether Lombok starts to change classes in this round. */
  static boolean worksIn(RoundEnvironment round, Compiler compiler) {
    return compiler.trees() != null
        && Lombok.class.getResource("/lombok/launch/AnnotationProcessorHider.class") != null
        && round.getRootElements().stream().anyMatch(Lombok::isUsedIn);
  }

  private static boolean isUsedIn(Element element) {
    return element.getAnnotationMirrors().stream()
            .anyMatch(mirror -> mirror.getAnnotationType().toString().startsWith("lombok."))
        || (element instanceof TypeElement
            && element.getEnclosedElements().stream().anyMatch(Lombok::isUsedIn));
  }
}
