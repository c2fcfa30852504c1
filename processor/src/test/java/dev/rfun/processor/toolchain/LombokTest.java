package dev.rfun.processor.toolchain;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rfun.UndefinedException;
import dev.rfun.processor.testing.Compiled;
import dev.rfun.processor.testing.Subject;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A body is read as Lombok has left it, and so are the classes that it uses. */
class LombokTest {
  @TempDir Path folder;

  private Compiled compile(String classes, String members) {
    return Compiled.of(
        folder,
        Map.of(
            "Codec.java",
            "import dev.rfun.*; import java.util.*; import lombok.*; import lombok.experimental.*; import lombok.extern.java.*; import lombok.Value; import lombok.experimental.SuperBuilder;\n"
                + classes
                + "\n@Reversible public interface Codec { "
                + members
                + " }"));
  }

  @Test
  void membersThatLombokAddsOrChangesAreSeen() {
    Subject codec =
        compile(
                "@UtilityClass class Keys { long key() { return 42; } }",
                "@With record Id(long n, String tag) { public Id { if (n < 0) throw new IllegalArgumentException(); } } default Id f(Id id) { val hidden = id.n() ^ Keys.key(); val tag = \"val x = \" + id.tag(); return new Id(id.withN(hidden).n(), tag); } @InverseOf(\"f\") Id g(Id id);")
            .clean()
            .instance("CodecImpl");
    assertThat(codec.checkLaw("f", 200, 1).defined()).isGreaterThan(20);
  }

  @Test
  void aNullCheckThatLombokAddsHoldsBackwardToo() {
    Subject codec =
        compile(
                "",
                "default String f(@NonNull String text) { return text; } @InverseOf(\"f\") String g(String text);")
            .clean()
            .instance("CodecImpl");
    assertThat(codec.call("g", "a")).isEqualTo("a");
    assertThrows(UndefinedException.class, () -> codec.call("g", (Object) null));
  }

  @Test
  void theTextOfAnEnumIsNotTakenForItsName() {
    Subject codec =
        compile(
                "@ToString enum State { OPEN, SHUT }",
                "default String f(State s) { return \"s\" + s; } @InverseOf(\"f\") State g(String text);")
            .clean()
            .instance("CodecImpl");
    assertThat(codec.call("g", "sState.SHUT").toString()).isEqualTo("State.SHUT");
    assertThrows(UndefinedException.class, () -> codec.call("g", "sSHUT"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@Data class In { long id; String name; List<String> tags; } @Value class Out { long id; String name; List<String> tags; } default Out f(In in) { return new Out(in.getId(), in.getName(), in.getTags()); }",
        "@Value @Builder class In { long id; String name; } @Data @Builder @NoArgsConstructor @AllArgsConstructor class Out { long id; @Builder.Default String name = \"none\"; @Builder.Default int version = 3; } default Out f(In in) { return Out.builder().id(in.getId()).name(in.getName()).build(); }",
        "@Getter @SuperBuilder abstract class Base { private final long id; } @Getter @SuperBuilder class In extends Base { private final String name; private In(long id, String name) { this(builder().id(id).name(name)); } } @Getter @SuperBuilder class Out extends Base { private final String name; } default Out f(In in) { return Out.builder().name(in.getName()).id(in.getId()).build(); }",
        "@Value @Builder class In { @Singular List<String> tags; } @Value @Builder class Out { @Singular List<String> labels; @Singular List<Long> counts; } default Out f(In in) { var out = Out.builder(); in.getTags().forEach(out::label); return out.build(); }",
        "@Value @With class In { long id; String name; } @Data @Accessors(chain = true, fluent = true) class Out { long id; String name; } default Out f(In in) { In next = in.withId(in.getId() + 1); return new Out().id(next.getId()).name(next.getName()); }",
        "@Value(staticConstructor = \"of\") class In { @NonNull String name; int n; } @Value @Builder(toBuilder = true) class Out { String name; int n; } default Out f(In in) { return Out.builder().name(in.getName()).build().toBuilder().n(in.getN()).build(); }",
        "@Getter @RequiredArgsConstructor enum In { A(\"a\"), B(\"b\"); private final String code; } @Builder record Out(String code, int unset) {} default Out f(In in) { return Out.builder().code(in.getCode()).build(); }",
        "@Log @Data class In { String name; Out toOut() { log.fine(name); return new Out(name); } } record Out(String name) {} @SneakyThrows default Out f(In in) { return in.toOut(); }"
      })
  void classesThatLombokWritesAreReadAndBuilt(String members) {
    Subject codec =
        compile("", members + " @InverseOf(\"f\") In g(Out out);").clean().instance("CodecImpl");
    assertThat(codec.checkLaw("f", 200, 1).defined()).isGreaterThan(50);
  }
}
