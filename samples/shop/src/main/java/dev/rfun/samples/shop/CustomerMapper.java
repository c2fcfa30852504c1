package dev.rfun.samples.shop;

import dev.rfun.Drops;
import dev.rfun.InverseOf;
import dev.rfun.Reversible;
import dev.rfun.samples.shop.CustomerDto.AddressDto;
import dev.rfun.samples.shop.CustomerDto.OrderDto;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Add a field to an entity, and the build fails until it is mapped or listed here. */
@Reversible(annotateWith = Component.class)
public interface CustomerMapper {
  @Drops({"id", "token", "address.geo", "orders.id", "orders.customer"})
  default CustomerDto toDto(Customer customer) {
    return CustomerDto.builder()
        .name(customer.getName())
        .tier(customer.getTier().getCode())
        .address(toDto(customer.getAddress()))
        .preferences(customer.getPreferences())
        .orders(customer.getOrders().stream().map(CustomerMapper::toDto).toList())
        .build();
  }

  private static @Nullable AddressDto toDto(@Nullable Address address) {
    return address == null ? null : new AddressDto(address.getStreet(), address.getCity());
  }

  private static OrderDto toDto(Order order) {
    return new OrderDto("ord_" + order.getNumber(), order.getTotal().toString());
  }

  @InverseOf("toDto")
  Customer create(CustomerDto dto);

  @InverseOf("toDto")
  Customer update(Customer base, CustomerDto dto);
}
