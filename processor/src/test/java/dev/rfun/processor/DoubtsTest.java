package dev.rfun.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.rfun.processor.testing.Compiled;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A round trip on every call is slow, so only a class that gives a reason may cause one. */
class DoubtsTest {
  @TempDir Path folder;

  private String generatedFor(String setter) {
    String source =
        """
        package p;
        import dev.rfun.*;
        @Reversible public interface Names {
          class Bean {
            private String name;
            public String getName() { return name; }
            public void setName(String given) { SETTER }
          }
          default Bean copy(Bean from) { Bean to = new Bean(); to.setName(from.getName()); return to; }
          @InverseOf("copy") Bean back(Bean to);
        }
        """
            .replace("SETTER", setter);
    return Compiled.of(folder, Map.of("p/Names.java", source)).clean().generated("p.NamesImpl");
  }

  @Test
  void aPlainBeanNeedsNoRoundTrip() {
    assertThat(generatedFor("name = given;"))
        .doesNotContain("checked by running the other direction");
  }

  @Test
  void aSetterThatChecksNeedsOne() {
    assertThat(generatedFor("name = java.util.Objects.requireNonNull(given);"))
        .contains("checked by running the other direction");
  }
}
