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

/** A body is read as Lombok has left it, and so are the classes that it uses. */
class LombokTest {
  @TempDir Path folder;

  private Compiled compile(String classes, String members) {
    return Compiled.of(
        folder,
        Map.of(
            "Codec.java",
            "import dev.rfun.*; import java.util.*; import lombok.*; import lombok.experimental.*;\n"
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
    assertThat(
            compile(
                    "@ToString enum State { OPEN }",
                    "default String f(State s) { return \"s\" + s; } @InverseOf(\"f\") State g(String text);")
                .errors()
                .toString())
        .contains("rfun:outside-subset");
  }
}
