package dev.rfun.dsl.core;

import dev.rfun.Direction;

/** A function and the direction in which to run it. */
public record Target(String name, Direction direction) {
  private static final String CHECKS = " checks";

  public static Target forward(String name) {
    return new Target(name, Direction.FORWARD);
  }

  public Target opposite() {
    return new Target(name, direction.opposite());
  }

  /** The function that this is an instance of, at some types. */
  public String definition() {
    return name.replaceFirst("[#<].*", "");
  }

  /** The function without a result that only makes this one's checks. */
  public Target checks() {
    return new Target(name + CHECKS, direction);
  }

  public boolean isChecks() {
    return name.endsWith(CHECKS);
  }

  public boolean isBackward() {
    return direction == Direction.BACKWARD;
  }

  /** The name of the constructor that stands for this function in a value. */
  public String symbol() {
    return isBackward() ? name + "!" : name;
  }
}
