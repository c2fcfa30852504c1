package dev.rfun.dsl;

import static com.google.common.truth.Truth.assertThat;

import dev.rfun.Value;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds what users and generated classes can link against to the lists in {@code api}, one for each
 * release with what it added. A line of a released list never changes. To export something, add its
 * line to the newest list.
 */
class PublicApiTest {
  private static final Map<String, Class<?>> PACKAGES =
      Map.of(
          "dev.rfun", Value.class, "dev.rfun.support", Value.class, "dev.rfun.dsl", Program.class);

  @Test
  void isWhatTheListsSay() throws Exception {
    List<String> recorded = new ArrayList<>();
    try (Stream<Path> lists = Files.list(Path.of("src/test/resources/api"))) {
      for (Path list : lists.toList()) {
        recorded.addAll(Files.readAllLines(list));
      }
    }
    assertThat(exported()).containsExactlyElementsIn(recorded);
  }

  static SortedSet<String> exported() throws Exception {
    SortedSet<String> lines = new TreeSet<>();
    for (Map.Entry<String, Class<?>> exported : PACKAGES.entrySet()) {
      Path home =
          Path.of(exported.getValue().getProtectionDomain().getCodeSource().getLocation().toURI());
      try (FileSystem jar = Files.isDirectory(home) ? null : FileSystems.newFileSystem(home);
          Stream<Path> files =
              Files.list(
                  (jar == null ? home : jar.getPath("/"))
                      .resolve(exported.getKey().replace('.', '/')))) {
        for (String file :
            files
                .map(path -> path.getFileName().toString())
                .filter(name -> name.matches("[\\w$]+[.]class"))
                .toList()) {
          describe(
              Class.forName(
                  exported.getKey() + "." + file.replace(".class", ""),
                  false,
                  PublicApiTest.class.getClassLoader()),
              lines);
        }
      }
    }
    return lines;
  }

  private static void describe(Class<?> type, Set<String> lines) {
    if (Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
        .allMatch(one -> Modifier.isPublic(one.getModifiers()))) {
      // Newer JDKs say whether a class is sealed.
      lines.add(type.toGenericString().replaceAll("(non-)?sealed ", ""));
      Stream.concat(
              Stream.ofNullable(type.getGenericSuperclass()),
              Stream.of(type.getGenericInterfaces()))
          .filter(parent -> parent != Object.class)
          .forEach(parent -> lines.add(type.getName() + " is a " + parent.getTypeName()));
      Stream.of(type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
          .flatMap(Stream::<Member>of)
          .filter(
              member ->
                  !member.isSynthetic()
                      && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
          .forEach(
              member ->
                  lines.add(
                      member instanceof Field field
                          ? field.toGenericString()
                          : ((Executable) member).toGenericString()));
    }
  }
}
