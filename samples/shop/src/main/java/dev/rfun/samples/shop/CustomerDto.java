package dev.rfun.samples.shop;

import java.util.List;
import lombok.Builder;
import org.jspecify.annotations.Nullable;

/** What the API shows of a customer. */
@Builder
public record CustomerDto(
    @Nullable String name,
    String tier,
    @Nullable AddressDto address,
    @Nullable Preferences preferences,
    List<OrderDto> orders) {

  /** An address without its coordinates. */
  public record AddressDto(@Nullable String street, @Nullable String city) {}

  /** An order without its keys. */
  public record OrderDto(String number, String total) {}
}
