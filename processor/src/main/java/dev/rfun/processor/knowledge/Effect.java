package dev.rfun.processor.knowledge;

import java.util.function.Predicate;

/** What a method does, or looks at, besides its operands. The receiver is operand 0. */
public sealed interface Effect {
  record None() implements Effect {}

  /** It changes this operand, and nothing else. */
  record Writes(int operand) implements Effect {}

  /**
   * Its result depends on something outside the program.
   *
   * @param isSafe passes the constant first operands for which it does not, such as some formats
   */
  record Varies(Source source, Predicate<String> isSafe) implements Effect {
    Varies(Source source) {
      this(source, constant -> false);
    }
  }

  /** Where a result may come from. */
  enum Source {
    CLOCK("the clock", "Pass the time as a read-only parameter."),
    RANDOMNESS("randomness", "Pass the random value as a read-only parameter."),
    IDENTITY("the identity of an object", "Compute from its content."),
    PROPERTY("a system property", "Pass the value as a read-only parameter."),
    LOCALE("the default locale", "Pass Locale.ROOT."),
    ZONE("the default time zone", "Name a zone, such as ZoneOffset.UTC."),
    CHARSET("the default charset", "Pass StandardCharsets.UTF_8.");

    private final String what;
    private final String advice;

    Source(String what, String advice) {
      this.what = what;
      this.advice = advice;
    }

    public String advice() {
      return advice;
    }

    /** Returns whether it is a setting of the machine, for which the method has an overload. */
    public boolean isDefault() {
      return this == LOCALE || this == ZONE || this == CHARSET;
    }

    @Override
    public String toString() {
      return what;
    }
  }
}
