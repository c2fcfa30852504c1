package dev.rfun.samples.shop;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rfun.AnnotateWith;
import dev.rfun.Guarded;
import dev.rfun.InverseOf;
import dev.rfun.Reversible;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Stores {@link Preferences} as JSON, with keys that do not change when the record's names do. */
@Reversible
@AnnotateWith(value = Converter.class, elements = "autoApply = true")
public interface PreferencesColumn extends AttributeConverter<Preferences, String> {
  ObjectMapper JACKSON = new ObjectMapper();

  default String write(Map<String, Object> document) throws JsonProcessingException {
    return JACKSON.writeValueAsString(document);
  }

  @InverseOf("write")
  default Map<String, Object> read(String json) throws JsonProcessingException {
    return JACKSON.readValue(json, new TypeReference<>() {});
  }

  @Override
  @Guarded // Nothing proves that a hand-written pair never gives null.
  default @Nullable String convertToDatabaseColumn(@Nullable Preferences preferences) {
    if (preferences == null) {
      return null;
    }
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("lang", preferences.language().toLanguageTag());
    document.put("pays", preferences.currency().getCurrencyCode());
    if (!preferences.topics().isEmpty()) {
      document.put("topics", preferences.topics().stream().map(Enum::name).sorted().toList());
    }
    try {
      return write(document);
    } catch (JsonProcessingException unwritable) {
      throw new IllegalArgumentException(unwritable);
    }
  }

  @Override
  @InverseOf("convertToDatabaseColumn")
  @Nullable Preferences convertToEntityAttribute(@Nullable String json);
}
