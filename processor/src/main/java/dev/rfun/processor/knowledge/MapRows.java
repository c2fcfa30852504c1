package dev.rfun.processor.knowledge;

import static dev.rfun.processor.knowledge.Member.NEW;

import dev.rfun.processor.knowledge.Meaning.OnContainer;
import dev.rfun.processor.knowledge.Meaning.OnMap;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/** Maps and their entries. */
final class MapRows {
  private static final int MOST_LISTED = 10;

  private MapRows() {}

  private static UnaryOperator<Row> changes(Meaning meaning) {
    return row -> row.meaning(meaning).effect(new Effect.Writes(0));
  }

  static void addTo(Table table) {
    for (int count = 0; count <= MOST_LISTED; count++) {
      table.method(
          OnMap.OF,
          Map.class,
          "of",
          Collections.nCopies(2 * count, Object.class).toArray(Class<?>[]::new));
    }
    table.method(OnMap.OF, Collections.class, "singletonMap", Object.class, Object.class);
    table.method(OnMap.OF_ENTRIES, Map.class, "ofEntries", Map.Entry[].class);
    table.method(OnContainer.EMPTY, Collections.class, "emptyMap");
    table.method(OnContainer.UNMODIFIABLE_COPY, Map.class, "copyOf", Map.class);
    table.method(OnContainer.UNMODIFIABLE_VIEW, Collections.class, "unmodifiableMap", Map.class);
    table.method(OnContainer.IS_EMPTY, Map.class, "isEmpty");
    table.method(OnContainer.SIZE, Map.class, "size");
    table.method(changes(OnContainer.ADD_ALL), Map.class, "putAll", Map.class);
    table.method(changes(OnContainer.CLEAR), Map.class, "clear");
    table.method(changes(OnMap.PUT), Map.class, "put", Object.class, Object.class);
    table.method(changes(OnMap.PUT), EnumMap.class, "put", Enum.class, Object.class);
    table.method(changes(OnMap.PUT), Properties.class, "setProperty", String.class, String.class);
    table.method(changes(OnMap.REMOVE), Map.class, "remove", Object.class);
    table.method(OnMap.GET, Map.class, "get", Object.class);
    table.method(OnMap.GET, Map.class, "getOrDefault", Object.class, Object.class);
    table.method(OnMap.HAS_KEY, Map.class, "containsKey", Object.class);
    table.method(OnMap.ENTRIES, Map.class, "entrySet");
    table.method(
        row -> row.meaning(OnMap.KEYS).losing("the keys leave out the values"),
        Map.class,
        "keySet");
    table.method(row -> row.losing("the values leave out the keys"), Map.class, "values");
    table.method(OnMap.FOR_EACH, Map.class, "forEach", BiConsumer.class);
    table.method(OnMap.ENTRY, Map.class, "entry", Object.class, Object.class);
    for (Class<?> entry :
        List.of(AbstractMap.SimpleEntry.class, AbstractMap.SimpleImmutableEntry.class)) {
      table.method(OnMap.ENTRY, entry, NEW, Object.class, Object.class);
      table.keepsContracts(entry, Map.Entry.class);
    }
    table.method(OnMap.KEY, Map.Entry.class, "getKey");
    table.method(OnMap.VALUE, Map.Entry.class, "getValue");
  }
}
