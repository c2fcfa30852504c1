package dev.rfun.samples.shop;

import lombok.Getter;
import lombok.RequiredArgsConstructor;

/** The code is what the database and the API hold. */
@Getter
@RequiredArgsConstructor
public enum Tier {
  BASIC("b"),
  GOLD("g");

  private final String code;
}
