package dev.rfun.samples.benchmarks;

import dev.rfun.samples.benchmarks.Beans.Address;
import dev.rfun.samples.benchmarks.Beans.AddressDto;
import dev.rfun.samples.benchmarks.Beans.Customer;
import dev.rfun.samples.benchmarks.Beans.CustomerDto;
import org.mapstruct.Mapper;

@Mapper
interface BeansByMapStruct {
  CustomerDto toDto(Customer customer);

  Customer fromDto(CustomerDto dto);

  AddressDto toAddressDto(Address address);

  Address fromAddressDto(AddressDto dto);
}
