package dev.rfun.samples.shop;

import dev.rfun.AnnotateWith;
import dev.rfun.InverseOf;
import dev.rfun.Reversible;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import org.jspecify.annotations.Nullable;

/** Stores every {@link Tier} as its code. */
@Reversible
@AnnotateWith(value = Converter.class, elements = "autoApply = true")
public interface TierColumn extends AttributeConverter<Tier, String> {
  @Override
  default @Nullable String convertToDatabaseColumn(@Nullable Tier tier) {
    return tier == null ? null : tier.getCode();
  }

  @Override
  @InverseOf("convertToDatabaseColumn")
  @Nullable Tier convertToEntityAttribute(@Nullable String code);
}
