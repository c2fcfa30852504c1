package dev.rfun.processor.knowledge;

/** What all results of a method have in common. */
public sealed interface Image {
  Image ANY = new Any();
  Image COUNT = new Between(0, Integer.MAX_VALUE);
  Image DECIMAL = new Text("-0123456789");
  Image HEX = new Text("0123456789abcdef");

  record Any() implements Image {}

  /** Both ends are included. */
  record Between(long min, long max) implements Image {}

  /** Text of these characters alone. */
  record Text(String alphabet) implements Image {}
}
