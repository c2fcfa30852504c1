package dev.rfun.processor;

import static com.google.testing.compile.CompilationSubject.assertThat;
import static com.google.testing.compile.Compiler.javac;
import static java.util.stream.Collectors.joining;

import com.google.common.truth.Truth;
import com.google.testing.compile.Compilation;
import com.google.testing.compile.JavaFileObjects;
import dev.rfun.processor.testing.Compiled;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Each case of {@code diagnostics.txt} gives one diagnostic, at the token after its {@code »}. */
class DiagnosticsTest {
  private static final String IMPORTS =
      "import dev.rfun.*; import dev.rfun.dsl.*; import java.util.*; import static dev.rfun.dsl.Dsl.*;\n";

  private static Compilation compile(JavaFileObject source, String... options) {
    return javac()
        .withProcessors(new ReversibleProcessor())
        .withOptions((Object[]) options)
        .compile(source);
  }

  /**
   * A case is a line {@code == error|warning|note code}, lines {@code = text of the message}, and a
   * source.
   */
  @TestFactory
  Stream<DynamicTest> pointAtTheOffendingToken() {
    return Stream.of(Compiled.resource("diagnostics.txt").split("(?m)^== "))
        .skip(1)
        .map(
            text ->
                DynamicTest.dynamicTest(
                    text.lines().limit(2).collect(joining(" ")), () -> check(text)));
  }

  private static void check(String text) {
    String[] head = text.lines().findFirst().orElseThrow().split(" ", -1);
    String marked =
        IMPORTS
            + text.lines().skip(1).filter(line -> !line.startsWith("= ")).collect(joining("\n"));
    int at = marked.indexOf('»');
    long line = marked.substring(0, at + 1).lines().count();
    int column = at - marked.lastIndexOf('\n', at);
    JavaFileObject source = JavaFileObjects.forSourceString("Case", marked.replace("»", ""));
    Compilation compilation = compile(source);
    String code = "[rfun:" + head[1] + "] ";
    (switch (head[0]) {
          case "error" -> assertThat(compilation).hadErrorContaining(code);
          case "note" -> assertThat(compilation).hadNoteContaining(code);
          default -> assertThat(compilation).hadWarningContaining(code);
        })
        .inFile(source)
        .onLine(line)
        .atColumn(column);
    Truth.assertThat(compilation.diagnostics()).hasSize(1);
    String message = compilation.diagnostics().get(0).getMessage(Locale.ROOT);
    Truth.assertThat(message).startsWith(code);
    Truth.assertThat(message).contains("Case.java:" + line + ":" + column);
    Truth.assertThat(message).contains("^");
    text.lines()
        .filter(expected -> expected.startsWith("= "))
        .forEach(expected -> Truth.assertThat(message).contains(expected.substring(2)));
  }

  @Test
  void reportsAllFindingsAtOnce() {
    Compilation compilation =
        compile(
            JavaFileObjects.forSourceString(
                "Case",
                IMPORTS
                    + """
        @Reversible interface Case {
          @Rfun("first {x, y} = x") Value first(Value v);
          @Rfun("second x = {x, x}") Value second(Value v);
          @Rfun("third A = Z; third B = Z") Value third(Value v);
          Value fourth(Value v);
        }
        """));
    Truth.assertThat(
            compilation.errors().stream()
                .map(error -> error.getMessage(Locale.ROOT).split(" ", -1)[0])
                .toList())
        .containsExactly(
            "[rfun:unused-variable]",
            "[rfun:used-twice]",
            "[rfun:collision]",
            "[rfun:no-definition]");
  }

  @Test
  void strictMakesAnOpenVerdictAnErrorAndGuardedAcceptsIt() {
    String source =
        IMPORTS
            + """
        @Reversible interface Case {
          Iso<Long, Long> NEXT = Iso.of(n -> n + 1, n -> n - 1);
          @Rfun("f None = 0; f Some(n) = NEXT n") %s long f(Optional<Long> n);
        }
        """;
    assertThat(
            compile(
                JavaFileObjects.forSourceString("Case", source.formatted("")),
                "-Arfun.strict=true"))
        .hadErrorContaining("[rfun:unproved]");
    assertThat(
            compile(
                JavaFileObjects.forSourceString("Case", source.formatted("@Guarded")),
                "-Arfun.strict=true"))
        .succeededWithoutWarnings();
  }

  @Test
  void guardedNeverSilencesLinearity() {
    assertThat(
            compile(
                JavaFileObjects.forSourceString(
                    "Case",
                    IMPORTS
                        + "@Reversible @Guarded interface Case { @Rfun(\"f {x, y} = x\") Value f(Value v); }")))
        .hadErrorContaining("[rfun:unused-variable]");
  }

  @Test
  void anErrorInAFileNamesItsLineThere(@TempDir Path folder) {
    List<Diagnostic<? extends JavaFileObject>> found =
        Compiled.of(
                folder,
                Map.of(
                    "Case.java",
                    IMPORTS
                        + "@Reversible(source = \"case.rfun\") interface Case { Value f(Value v); }",
                    "case.rfun",
                    "-- comment\nf {x, lost} = x\n"))
            .diagnostics();
    Truth.assertThat(found).hasSize(1);
    Truth.assertThat(found.get(0).getMessage(Locale.ROOT))
        .containsMatch("at case.rfun:2:7\n +f \\{x, lost} = x\n +\\^\\^\\^\\^\n");
  }

  @Test
  void anUnresolvedTypeAndATakenNameAreReported() {
    assertThat(
            compile(
                JavaFileObjects.forSourceString(
                    "Case",
                    IMPORTS
                        + "@Reversible interface Case { @Rfun(\"f x = x\") Missing f(Missing v); }")))
        .hadErrorContaining("[rfun:unresolved] 'Case' mentions Missing");
    assertThat(
            compile(
                JavaFileObjects.forSourceString(
                    "Case",
                    IMPORTS
                        + "@Reversible interface Case { @Rfun(\"f x = x\") int f(int v); } class CaseImpl {}")))
        .hadErrorContaining("[rfun:cannot-write]");
  }
}
