package dev.rfun.samples.benchmarks;

import dev.rfun.InverseOf;
import dev.rfun.Reversible;
import dev.rfun.samples.benchmarks.Beans.Address;
import dev.rfun.samples.benchmarks.Beans.AddressDto;
import dev.rfun.samples.benchmarks.Beans.Customer;
import dev.rfun.samples.benchmarks.Beans.CustomerDto;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Reversible
interface BeansInJava {
  default @Nullable CustomerDto toDto(@Nullable Customer customer) {
    if (customer == null) {
      return null;
    }
    CustomerDto dto = new CustomerDto();
    dto.setId(customer.getId());
    dto.setName(customer.getName());
    dto.setEmail(customer.getEmail());
    dto.setPoints(customer.getPoints());
    dto.setActive(customer.isActive());
    dto.setJoined(customer.getJoined());
    if (customer.getTier() != null) {
      dto.setTier(customer.getTier().name());
    }
    if (customer.getAddresses() != null) {
      List<AddressDto> addresses = new ArrayList<>(customer.getAddresses().size());
      for (Address address : customer.getAddresses()) {
        addresses.add(toAddressDto(address));
      }
      dto.setAddresses(addresses);
    }
    return dto;
  }

  private static AddressDto toAddressDto(Address address) {
    AddressDto dto = new AddressDto();
    dto.setStreet(address.getStreet());
    dto.setCity(address.getCity());
    dto.setZip(address.getZip());
    return dto;
  }

  @InverseOf("toDto")
  @Nullable Customer fromDto(@Nullable CustomerDto dto);
}
