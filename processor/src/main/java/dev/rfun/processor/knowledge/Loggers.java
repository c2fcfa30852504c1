package dev.rfun.processor.knowledge;

import java.util.Set;

/**
 * The classes whose calls only log. A body may make them as statements, and they run forward alone.
 */
public final class Loggers {
  private static final Set<String> CLASSES =
      Set.of(
          "java.lang.System.Logger",
          "java.util.logging.Logger",
          "org.slf4j.Logger",
          "org.slf4j.spi.LoggingEventBuilder",
          "org.apache.logging.log4j.Logger",
          "org.apache.log4j.Category",
          "org.apache.log4j.Logger",
          "org.apache.commons.logging.Log",
          "org.jboss.logging.Logger",
          "org.jboss.logging.BasicLogger");

  private Loggers() {}

  public static boolean isLogger(String qualifiedName) {
    return CLASSES.contains(qualifiedName);
  }
}
