package dev.rfun.samples.benchmarks;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A customer and its DTO, as beans. */
public final class Beans {
  private Beans() {}

  /** Written as its name. */
  public enum Tier {
    BASIC,
    GOLD
  }

  public static class Address {
    private @Nullable String street;
    private @Nullable String city;
    private int zip;

    public @Nullable String getStreet() {
      return street;
    }

    public void setStreet(@Nullable String street) {
      this.street = street;
    }

    public @Nullable String getCity() {
      return city;
    }

    public void setCity(@Nullable String city) {
      this.city = city;
    }

    public int getZip() {
      return zip;
    }

    public void setZip(int zip) {
      this.zip = zip;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
      return other instanceof Address that && state().equals(that.state());
    }

    @Override
    public final int hashCode() {
      return state().hashCode();
    }

    private List<@Nullable Object> state() {
      return Arrays.asList(street, city, zip);
    }
  }

  public static class AddressDto {
    private @Nullable String street;
    private @Nullable String city;
    private int zip;

    public @Nullable String getStreet() {
      return street;
    }

    public void setStreet(@Nullable String street) {
      this.street = street;
    }

    public @Nullable String getCity() {
      return city;
    }

    public void setCity(@Nullable String city) {
      this.city = city;
    }

    public int getZip() {
      return zip;
    }

    public void setZip(int zip) {
      this.zip = zip;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
      return other instanceof AddressDto that && state().equals(that.state());
    }

    @Override
    public final int hashCode() {
      return state().hashCode();
    }

    private List<@Nullable Object> state() {
      return Arrays.asList(street, city, zip);
    }
  }

  public static class Customer {
    private @Nullable Long id;
    private @Nullable String name;
    private @Nullable String email;
    private int points;
    private boolean active;
    private @Nullable LocalDate joined;
    private @Nullable Tier tier;
    private @Nullable List<Address> addresses;

    public @Nullable Long getId() {
      return id;
    }

    public void setId(@Nullable Long id) {
      this.id = id;
    }

    public @Nullable String getName() {
      return name;
    }

    public void setName(@Nullable String name) {
      this.name = name;
    }

    public @Nullable String getEmail() {
      return email;
    }

    public void setEmail(@Nullable String email) {
      this.email = email;
    }

    public int getPoints() {
      return points;
    }

    public void setPoints(int points) {
      this.points = points;
    }

    public boolean isActive() {
      return active;
    }

    public void setActive(boolean active) {
      this.active = active;
    }

    public @Nullable LocalDate getJoined() {
      return joined;
    }

    public void setJoined(@Nullable LocalDate joined) {
      this.joined = joined;
    }

    public @Nullable Tier getTier() {
      return tier;
    }

    public void setTier(@Nullable Tier tier) {
      this.tier = tier;
    }

    public @Nullable List<Address> getAddresses() {
      return addresses;
    }

    public void setAddresses(@Nullable List<Address> addresses) {
      this.addresses = addresses;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
      return other instanceof Customer that && state().equals(that.state());
    }

    @Override
    public final int hashCode() {
      return state().hashCode();
    }

    private List<@Nullable Object> state() {
      return Arrays.asList(id, name, email, points, active, joined, tier, addresses);
    }
  }

  public static class CustomerDto {
    private @Nullable Long id;
    private @Nullable String name;
    private @Nullable String email;
    private int points;
    private boolean active;
    private @Nullable LocalDate joined;
    private @Nullable String tier;
    private @Nullable List<AddressDto> addresses;

    public @Nullable Long getId() {
      return id;
    }

    public void setId(@Nullable Long id) {
      this.id = id;
    }

    public @Nullable String getName() {
      return name;
    }

    public void setName(@Nullable String name) {
      this.name = name;
    }

    public @Nullable String getEmail() {
      return email;
    }

    public void setEmail(@Nullable String email) {
      this.email = email;
    }

    public int getPoints() {
      return points;
    }

    public void setPoints(int points) {
      this.points = points;
    }

    public boolean isActive() {
      return active;
    }

    public void setActive(boolean active) {
      this.active = active;
    }

    public @Nullable LocalDate getJoined() {
      return joined;
    }

    public void setJoined(@Nullable LocalDate joined) {
      this.joined = joined;
    }

    public @Nullable String getTier() {
      return tier;
    }

    public void setTier(@Nullable String tier) {
      this.tier = tier;
    }

    public @Nullable List<AddressDto> getAddresses() {
      return addresses;
    }

    public void setAddresses(@Nullable List<AddressDto> addresses) {
      this.addresses = addresses;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
      return other instanceof CustomerDto that && state().equals(that.state());
    }

    @Override
    public final int hashCode() {
      return state().hashCode();
    }

    private List<@Nullable Object> state() {
      return Arrays.asList(id, name, email, points, active, joined, tier, addresses);
    }
  }
}
