package dev.rfun.samples.shop;

import java.util.Currency;
import java.util.Locale;
import java.util.Set;

/** What a customer has chosen. It is stored as JSON. */
public record Preferences(Locale language, Currency currency, Set<Topic> topics) {
  /** What a newsletter is about. */
  public enum Topic {
    SALES,
    NEW_ARRIVALS
  }
}
