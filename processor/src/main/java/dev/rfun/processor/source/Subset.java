package dev.rfun.processor.source;

import dev.rfun.dsl.source.Message;
import dev.rfun.dsl.source.Refusal;
import dev.rfun.dsl.source.Span;

/** The refusal of Java that the processor does not understand. */
public final class Subset {
  public static final String OWN_ISO =
      "Write that step and its inverse as a constant Iso.of(forward, backward), and call its apply.";

  private Subset() {}

  public static Refusal outside(Span span, String what, String wayOut) {
    return new Refusal(Message.OUTSIDE_SUBSET.at(span, what, wayOut));
  }

  public static Refusal outside(Span span, String what) {
    return outside(span, what, OWN_ISO);
  }

  public static Refusal missingSource(Span span, CharSequence name) {
    return outside(span, "'" + name + "', whose source is not in this compilation,");
  }

  public static Refusal inaccessible(Span span, String what) {
    return outside(
        span,
        what + ", which the generated class cannot access,",
        "It is private, or not public and in another package. Make it visible to a class beside the interface.");
  }
}
