package dev.rfun.samples.shop;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import lombok.Getter;
import lombok.Setter;
import org.jspecify.annotations.Nullable;

/** The entity. Its token never leaves the server. */
@Entity
@Getter
@Setter
public class Customer {
  @Id @GeneratedValue private @Nullable Long id;
  private @Nullable String name;
  private UUID token = UUID.randomUUID();
  private Tier tier = Tier.BASIC;
  @Embedded private @Nullable Address address;

  private @Nullable Preferences preferences;

  @OneToMany(mappedBy = "customer", cascade = CascadeType.ALL, orphanRemoval = true)
  @OrderBy("number")
  private List<Order> orders = new ArrayList<>();
}
