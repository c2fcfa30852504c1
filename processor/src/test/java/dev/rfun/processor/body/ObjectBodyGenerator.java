package dev.rfun.processor.body;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Writes random bodies on texts, lists, clones and aliases. Any of them may be refused. */
final class ObjectBodyGenerator {
  // A and B are arrays, L and M lists, I and J indexes, and N is a new name.
  private static final List<String> ON_ARRAYS =
      List.of(
          "int[] N = A.clone();",
          "int[] N = A.clone();",
          "int[] N = A;",
          "int[] N = Arrays.copyOf(A, A.length);",
          "int[] N = same(A);",
          "int[] N = new Holder(A).array();",
          "int[] N = wrap(A).array();",
          "int[] N = k > 0 ? A : B;",
          "int[] N = k > 0 ? A.clone() : A;",
          "int[] N = {k, 2};",
          "int[] N = TABLE.clone();",
          "int[] N = Objects.requireNonNull(A);",
          "C[I] += k;",
          "C[I] ^= 5;",
          "C[I] += B[J];",
          "C[I] -= total(B);",
          "bump(C);",
          "C[I]++; C[J]--;",
          "for (int i = 0; i < C.length; i++) C[i] ^= k + i;",
          "if (k > 1) C[I]++;",
          "if (k < 0) { C = C.clone(); C[I] += 3; }",
          "for (int i = 0; i < 2; i++) { C = C.clone(); C[I]++; }",
          "A = B;",
          "Holder hN = new Holder(C); C[I] += 7; int[] N = hN.array();");
  private static final List<String> ON_LISTS =
      List.of(
          "List<Integer> N = new ArrayList<>(L);",
          "List<Integer> N = L;",
          "List<Integer> N = List.copyOf(L);",
          "List<Integer> N = Collections.unmodifiableList(L);",
          "List<Integer> N = L.stream().map(x -> x + k).toList();",
          "List<Integer> N = L.stream().map(x -> ~x).collect(Collectors.toList());",
          "List<Integer> N = new ArrayList<>(); for (int x : L) N.add(x ^ k);",
          "List<Integer> N = new ArrayList<>(); L.forEach(x -> N.add(x - 1));",
          "List<Integer> eN = new ArrayList<>(); List<Integer> N = new ArrayList<>(eN); for (int x : L) eN.add(x);",
          "List<Integer> eN = new ArrayList<>(); List<Integer> N = eN; for (int x : L) eN.add(-x);",
          "List<Integer> N = new ArrayList<>(); for (int x : L) if (k > 0) N.add(x + 1); else N.add(x);",
          "List<Integer> N = new ArrayList<>(); for (int x : L) if (x != k) N.add(x);",
          "List<Integer> N = new ArrayList<>(); N.add(k); N.add(3);",
          "List<Integer> N = k > 0 ? L : new ArrayList<>(M);",
          "List<Integer> N = List.of(k, L.size());");
  private static final List<String> TEXTS =
      List.of(
          "in.text()",
          "in.text()",
          "in.number()",
          "in.number()",
          "in.color()",
          "in.color().name().toLowerCase(Locale.ROOT)",
          "in.color().ordinal()",
          "Integer.toHexString(in.number())",
          "(in.number() ^ k)",
          "k",
          "in.text().trim()",
          "(in.text() == null ? \"-\" : \"+\" + in.text())");
  private static final List<String> SEPARATORS =
      List.of("", ":", "-", "/", "a", "0", "::", "\\u2028");
  private static final String HELPERS =
      """
      int[] TABLE = {4, 5, 6};
      record Holder(int[] array) {}
      static int[] same(int[] array) { return array; }
      default Holder wrap(int[] array) { return new Holder(array); }
      static int total(int[] array) { int sum = 0; for (int x : array) sum += x; return sum; }
      private void bump(int[] array) { array[0] += 9; }
      """;
  private static final Pattern HOLE = Pattern.compile("\\b[ABCLMIJ]\\b|(?<=\\b[eh]?)N\\b");

  private final Random random;

  ObjectBodyGenerator(long seed) {
    random = new Random(seed);
  }

  String next() {
    return switch (random.nextInt(4)) {
      case 0 -> text();
      case 1 -> body("List<Integer>", ON_LISTS, "");
      default -> body("int[]", ON_ARRAYS, HELPERS);
    };
  }

  private String body(String type, List<String> statements, String helpers) {
    List<String> names = new ArrayList<>(List.of("in"));
    StringBuilder code = new StringBuilder();
    for (int left = 2 + random.nextInt(4); left > 0; left--) {
      String statement = names.size() == 1 ? statements.get(random.nextInt(3)) : pick(statements);
      String fresh = "v" + names.size();
      Map<String, String> holes =
          Map.of(
              "A",
              recent(names),
              "L",
              recent(names),
              "B",
              pick(names),
              "M",
              pick(names),
              "C",
              names.get(names.size() - 1),
              "N",
              fresh,
              "I",
              index(),
              "J",
              index());
      code.append(HOLE.matcher(statement).replaceAll(hole -> holes.get(hole.group())))
          .append("\n  ");
      if (statement.contains(" N =")) {
        names.add(fresh);
      }
    }
    return "record Out(%1$s first, %1$s second) {}\ndefault Out f(int k, %1$s in) {\n  %2$sreturn new Out(%3$s, %4$s);\n}\n%5$s"
        .formatted(type, code, recent(names), random.nextBoolean() ? "null" : pick(names), helpers);
  }

  private String text() {
    Supplier<String> joined =
        () ->
            IntStream.range(0, 1 + random.nextInt(2))
                .mapToObj(i -> "\"" + pick(SEPARATORS) + "\" + " + pick(TEXTS))
                .collect(joining(" + "));
    return """
        record In(String text, int number, Color color) {}
        record Out(String a, String b, String c, In rest) {}
        default Out f(int k, In in) { return new Out(%s, %s, %s, %s); }"""
        .formatted(
            joined.get(),
            joined.get(),
            joined.get(),
            pick(
                List.of(
                    "null",
                    "new In(in.text(), 0, null)",
                    "new In(null, in.number(), in.color())")));
  }

  private String index() {
    return pick(List.of("0", "0", "1", "k & 1", "in.length - 1"));
  }

  private String recent(List<String> names) {
    return random.nextInt(4) == 0 ? pick(names) : names.get(names.size() - 1);
  }

  private String pick(List<String> options) {
    return options.get(random.nextInt(options.size()));
  }
}
