package dev.rfun.samples.shop;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import lombok.Getter;
import lombok.Setter;
import org.jspecify.annotations.Nullable;

/** One order of a customer. */
@Entity
@Table(name = "orders")
@Getter
@Setter
public class Order {
  @Id @GeneratedValue private @Nullable Long id;
  private long number;
  private BigDecimal total = BigDecimal.ZERO;

  @ManyToOne(fetch = FetchType.LAZY)
  private @Nullable Customer customer;
}
