package dev.rfun.processor.source;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.collect.Iterables;
import com.sun.source.tree.MethodInvocationTree;
import dev.rfun.processor.testing.Compiled;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Valid Java that we did not write: the sources of Apache Commons Lang, or the folder that the
 * system property {@code rfun.sources} names.
 */
class ForeignCodeTest {
  private static final String GUEST =
      """
      @dev.rfun.Reversible interface Guest {
        record Count(int n) { public Count { if (n < 0) throw new IllegalArgumentException(); } }
        default String f(Count count) { return "n" + count.n(); }
        @dev.rfun.InverseOf("f") Count g(String text);
      }}
      """;

  private static Map<String, String> sources() throws Exception {
    if (System.getProperty("rfun.sources") != null) {
      return read(Path.of(System.getProperty("rfun.sources")));
    }
    try (FileSystem jar =
        FileSystems.newFileSystem(
            ForeignCodeTest.class.getResource("/org/apache/commons/lang3/StringUtils.java").toURI(),
            Map.of())) {
      return read(jar.getPath("/"));
    }
  }

  private static Map<String, String> read(Path root) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(root)) {
      for (Path file :
          all.filter(
                  path ->
                      path.toString().endsWith(".java") && !path.toString().endsWith("-info.java"))
              .toList()) {
        files.put(
            root.relativize(file).toString(),
            new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1));
      }
    }
    return files;
  }

  @Test
  void stillCompilesWithAnInterfaceInEachClass(@TempDir Path folder) throws Exception {
    Map<String, String> files = sources();
    files.replaceAll(
        (name, text) ->
            text.matches("(?s).*\\n(public )?(final |abstract )?class .*")
                ? text.substring(0, text.lastIndexOf('}')) + GUEST
                : text);
    Compiled compiled = Compiled.of(folder, files, "-nowarn", "-Xlint:none");
    assertThat(compiled.errors()).isEmpty();
    try (Stream<Path> written = Files.walk(folder)) {
      assertThat(written.filter(path -> path.toString().endsWith("_GuestImpl.class")).count())
          .isAtLeast(100);
    }
  }

  @Test
  void everyBodyIsAttributedWithoutAnError(@TempDir Path folder) throws Exception {
    Attributing processor = new Attributing();
    Compiled.with(List.of(processor), folder, sources(), "-proc:only");
    assertThat(processor.faults).isEmpty();
    assertThat(processor.bodies).isAtLeast(4000);
  }

  @SupportedAnnotationTypes("*")
  private static final class Attributing extends AbstractProcessor {
    final List<String> faults = new ArrayList<>();
    int bodies;

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      SourceTrees trees = SourceTrees.of(processingEnv);
      // Few classes at a time, so that a stub which one of them needs is not there thanks to
      // another.
      for (List<? extends Element> some : Iterables.partition(round.getRootElements(), 8)) {
        Sources sources =
            new Sources(processingEnv.getElementUtils(), processingEnv.getTypeUtils(), trees);
        List<Element> members =
            ElementFilter.typesIn(some).stream()
                .flatMap(Attributing::membersOf)
                .filter(sources::hasCode)
                .toList();
        sources.expect(members);
        members.forEach(member -> attribute(sources, member));
      }
      return false;
    }

    private static Stream<Element> membersOf(Element element) {
      return element instanceof TypeElement
          ? element.getEnclosedElements().stream().flatMap(Attributing::membersOf)
          : Stream.of(element);
    }

    private void attribute(Sources sources, Element member) {
      bodies++;
      try {
        Code code = sources.codeOf(member);
        Syntax.scan(
            code.tree(),
            tree -> {
              if (tree instanceof MethodInvocationTree call) {
                code.type(call);
                code.parameterTypes(call.getMethodSelect());
                // A call of super() that javac has added is in no file.
                if (!Syntax.isName(call.getMethodSelect(), "super")
                    && !code.span(call).text().endsWith(")")) {
                  faults.add("the place of " + call);
                }
              }
            });
      } catch (RuntimeException fault) {
        faults.add(member.getEnclosingElement() + "." + member + ": " + fault);
      }
    }
  }
}
