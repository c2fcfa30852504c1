package dev.rfun.samples.shop;

import jakarta.persistence.Embeddable;
import lombok.Getter;
import lombok.Setter;
import org.jspecify.annotations.Nullable;

/** The coordinates are the shop's own business. */
@Embeddable
@Getter
@Setter
public class Address {
  private @Nullable String street;
  private @Nullable String city;
  private @Nullable String geo;
}
