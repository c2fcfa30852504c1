package dev.rfun.processor.toolchain;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.protobuf.Api;
import com.google.protobuf.Field;
import com.google.protobuf.FieldMask;
import com.google.protobuf.Mixin;
import com.google.protobuf.SourceContext;
import com.google.protobuf.Timestamp;
import dev.rfun.Pair;
import dev.rfun.UndefinedException;
import dev.rfun.processor.testing.Compiled;
import dev.rfun.processor.testing.Subject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Classes whose code is out of sight go by the conventions, and generated code checks those. */
class LibraryClassesTest {
  private static final String IMPORTS =
      "import dev.rfun.*; import java.time.*; import java.util.*; ";

  private static final String LIBRARY =
      """
      public interface Lib {
        enum Tier { LOW("l"), HIGH("h"), TOP("h"); private final String code; Tier(String code) { this.code = code; } public String getCode() { return code; } }
        class Base { private Long id; public Long getId() { return id; } public void setId(Long id) { this.id = id; } }
        class Bean extends Base {
          private String name; private boolean isActive; private List<String> tags = new ArrayList<>();
          public String getName() { return name; } public void setName(String name) { this.name = name; }
          public boolean isActive() { return isActive; } public void setActive(boolean active) { isActive = active; }
          public List<String> getTags() { return tags; } public void setTags(List<String> tags) { this.tags = tags; }
        }
        final class Fixed {
          private final String name; private final int n;
          public Fixed(String name, int n) { this.name = name; this.n = n; }
          public String name() { return name; } public int n() { return n; }
        }
        final class Built {
          private final String name; private final int n;
          private Built(String name, int n) { this.name = name; this.n = n; }
          public static Builder builder() { return new Builder(); }
          public String getName() { return name; } public int getN() { return n; }
          public static final class Builder {
            private String name; private int n;
            public Builder name(String v) { name = v; return this; } public Builder n(int v) { n = v; return this; } public Built build() { return new Built(name, n); }
          }
        }
        class Liar { private String name; public String getName() { return name; } public void setName(String name) { this.name = name == null ? null : name.trim(); } }
        final class Assert { public static void hasText(String text, String why) { if (text == null || text.isBlank()) throw new IllegalArgumentException(why); } }
      }""";

  @TempDir Path folder;

  private Compiled compile(String members, String... options) {
    return Compiled.of(
        folder,
        Map.of("Codec.java", IMPORTS + "@Reversible public interface Codec { " + members + " }"),
        options);
  }

  private Compiled againstLibrary(String members, String... options) throws IOException {
    Compiled.of(folder, Map.of("Lib.java", IMPORTS + LIBRARY), options).clean();
    Files.delete(folder.resolve("Lib.java"));
    return compile(members.replaceAll("\\b(Tier|Base|Bean|Fixed|Built|Liar|Assert)\\b", "Lib.$1"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "default Bean f(Bean in) { Bean out = new Bean(); out.setId(in.getId()); if (in.getName() != null) out.setName(in.getName()); out.setActive(!in.isActive()); out.setTags(in.getTags()); return out; } @InverseOf(\"f\") Bean g(Bean b);",
        "default Bean f(List<Tier> in) { Bean out = new Bean(); for (Tier t : in) out.getTags().add(t.name()); return out; } @InverseOf(\"f\") List<Tier> g(Bean b);",
        "default Built f(Fixed in) { return Built.builder().name(in.name()).n(in.n() + 1).build(); } @InverseOf(\"f\") Fixed g(Built b);",
        "default Fixed f(Built in) { Assert.hasText(in.getName(), \"name\"); return new Fixed(in.getName(), in.getN()); } @InverseOf(\"f\") Built g(Fixed b);",
        "class Own extends Base { String name; } default Own f(Own in) { Own out = new Own(); out.setId(in.getId()); out.name = in.name; return out; } @InverseOf(\"f\") Own g(Own b);",
        "default String f(Tier t) { return t == null ? null : t.getCode(); } @InverseOf(\"f\") Tier g(String code);",
        "default Liar f(String name) { Liar out = new Liar(); out.setName(name); return out; } @InverseOf(\"f\") String g(Liar l);"
      })
  void theLawHoldsOfClassFiles(String members) throws IOException {
    assertThat(
            againstLibrary(members).clean().instance("CodecImpl").checkLaw("f", 200, 1).defined())
        .isGreaterThan(30);
    folder = folder.resolve("named");
    assertThat(
            againstLibrary(members, "-parameters")
                .clean()
                .instance("CodecImpl")
                .checkLaw("f", 200, 2)
                .defined())
        .isGreaterThan(30);
  }

  @Test
  void aFieldThatIsDroppedIsNamed() throws IOException {
    assertThat(
            againstLibrary(
                    "default String f(Bean b) { return b.getName(); } @InverseOf(\"f\") Bean g(String s);")
                .errors()
                .toString())
        .contains("@Drops({\"id\", \"isActive\", \"tags\"})");
  }

  @Test
  void twoConstantsWithOneCodeAreBothNamed() throws IOException {
    Subject codec =
        againstLibrary(
                "default String f(Tier t) { return t.getCode(); } @InverseOf(\"f\") Tier g(String code);")
            .clean()
            .instance("CodecImpl");
    assertThat(assertThrows(UndefinedException.class, () -> codec.call("g", "h")))
        .hasMessageThat()
        .contains("HIGH and TOP");
  }

  @Test
  void aHandWrittenPairIsInheritedFromAClassFile() throws IOException {
    Compiled.of(
            folder,
            Map.of(
                "Hex.java",
                IMPORTS
                    + "public interface Hex { default String hex(int n) { return Integer.toHexString(n); } @InverseOf(\"hex\") default int number(String s) { return Integer.parseUnsignedInt(s, 16); } }"))
        .clean();
    Files.delete(folder.resolve("Hex.java"));
    Subject codec =
        Compiled.of(
                folder,
                Map.of(
                    "Codec.java",
                    IMPORTS
                        + "@Reversible public interface Codec extends Hex { default String f(int n) { return \"#\" + hex(n); } @InverseOf(\"f\") int g(String s); }"),
                "-Arfun.verify")
            .clean()
            .instance("CodecImpl");
    assertThat(codec.call("g", "#ff")).isEqualTo(255);
    assertThrows(UndefinedException.class, () -> codec.call("number", "0f"));
  }

  @Test
  void messagesOfProtocolBuffersAreBuiltAndRead() {
    Subject codec =
        compile(
                """
        default com.google.protobuf.Timestamp time(Instant t) { return com.google.protobuf.Timestamp.newBuilder().setSeconds(t.getEpochSecond()).setNanos(t.getNano()).build(); }
        @InverseOf("time") Instant instant(com.google.protobuf.Timestamp t);
        record Service(String name, String file, List<String> mixins) {}
        default com.google.protobuf.Api api(Service s) {
          var api = com.google.protobuf.Api.newBuilder().setName(s.name());
          if (s.file() != null) api.setSourceContext(com.google.protobuf.SourceContext.newBuilder().setFileName(s.file()));
          for (String mixin : s.mixins()) api.addMixins(com.google.protobuf.Mixin.newBuilder().setName(mixin).build());
          return api.build();
        }
        @InverseOf("api") Service service(com.google.protobuf.Api api);
        default List<String> paths(com.google.protobuf.FieldMask mask) { return List.copyOf(mask.getPathsList()); }
        @InverseOf("paths") com.google.protobuf.FieldMask mask(List<String> paths);
        default int kind(com.google.protobuf.Field.Kind kind) { return kind.getNumber(); }
        @InverseOf("kind") com.google.protobuf.Field.Kind ofNumber(int number);
        @Drops({"typeUrl"}) default com.google.protobuf.ByteString bytes(com.google.protobuf.Any any) { return any.getValue(); }
        """)
            .clean()
            .instance("CodecImpl");
    assertThat(codec.call("instant", Timestamp.newBuilder().setSeconds(5).setNanos(6).build()))
        .isEqualTo(Instant.ofEpochSecond(5, 6));
    assertThrows(
        UndefinedException.class,
        () -> codec.call("instant", Timestamp.newBuilder().setNanos(-1).build()));
    Api api =
        Api.newBuilder()
            .setName("a")
            .setSourceContext(SourceContext.getDefaultInstance())
            .addMixins(Mixin.newBuilder().setName("m"))
            .build();
    assertThat(codec.call("service", api).toString())
        .isEqualTo("Service[name=a, file=, mixins=[m]]");
    assertThat(codec.call("api", codec.call("service", api))).isEqualTo(api);
    assertThat(codec.call("service", Api.getDefaultInstance()).toString())
        .isEqualTo("Service[name=, file=null, mixins=[]]");
    assertThrows(
        UndefinedException.class,
        () -> codec.call("service", api.toBuilder().setVersion("1").build()));
    assertThat(codec.call("mask", List.of("a", "b")))
        .isEqualTo(FieldMask.newBuilder().addPaths("a").addPaths("b").build());
    assertThat(codec.call("ofNumber", 9)).isEqualTo(Field.Kind.TYPE_STRING);
  }

  @Test
  void autoValuesAreBuiltAndRead() {
    String text =
        IMPORTS
            + """
        import com.google.auto.value.AutoValue;
        @AutoValue abstract class Pet { abstract String name(); abstract int legs(); static Pet create(String name, int legs) { return new AutoValue_Pet(name, legs); } }
        @AutoValue abstract class Card {
          abstract String getTitle(); abstract Optional<Integer> getLegs();
          static Builder builder() { return new AutoValue_Card.Builder(); }
          @AutoValue.Builder abstract static class Builder { abstract Builder setTitle(String v); abstract Builder setLegs(Integer v); abstract Builder setLegs(Optional<Integer> v); abstract Card build(); }
        }
        @Reversible interface Codec {
          default Card card(Pet p) { Card.Builder b = Card.builder().setTitle(p.name()); if (p.legs() != 4) b.setLegs(p.legs()); return b.build(); }
          @InverseOf("card") Pet pet(Card c);
          default Pair<String, Optional<Integer>> pair(Card c) { return new Pair<>(c.getTitle(), c.getLegs()); }
          @InverseOf("pair") Card unpair(Pair<String, Optional<Integer>> p);
        }""";
    Subject codec =
        Compiled.of(folder, Map.of("Codec.java", text), "-Xlint:-processing")
            .clean()
            .instance("CodecImpl");
    Object card = codec.call("unpair", new Pair<>("Rex", Optional.empty()));
    assertThat(codec.call("pet", card).toString()).isEqualTo("Pet{name=Rex, legs=4}");
    assertThat(codec.call("card", codec.call("pet", card))).isEqualTo(card);
    assertThrows(
        UndefinedException.class,
        () -> codec.call("pet", codec.call("unpair", new Pair<>("Rex", Optional.of(4)))));
  }

  @Test
  void loggingRunsForwardOnly() {
    Subject codec =
        compile(
                """
        List<String> LINES = new ArrayList<>();
        org.slf4j.Logger LOG = (org.slf4j.Logger) java.lang.reflect.Proxy.newProxyInstance(Codec.class.getClassLoader(), new Class<?>[] {org.slf4j.Logger.class}, (proxy, method, arguments) -> LINES.add(method.getName()));
        default int f(int n) { LOG.info("n = {}", n); return n + 1; }
        @InverseOf("f") int g(int n);
        """)
            .clean()
            .instance("CodecImpl");
    assertThat(codec.call("g", codec.call("f", 1))).isEqualTo(1);
    assertThat(codec.constant("LINES")).isEqualTo(List.of("info"));
  }
}
