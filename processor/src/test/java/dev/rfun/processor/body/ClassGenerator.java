package dev.rfun.processor.body;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A seeded pair of classes with a mapper between them, which is right or has one slip. */
final class ClassGenerator {
  /** The mistakes that a mapper may have. */
  enum Slip {
    NONE,
    FORGETS_A_FIELD,
    USES_A_GETTER_TWICE,
    OVERWRITES_A_SETTER
  }

  private enum Style {
    BEAN,
    FIELDS,
    CONSTRUCTOR,
    FACTORY,
    BUILDER,
    FLUENT
  }

  /** {@code #} is the value. Without a guard, null has no result. */
  private record Conversion(String from, String to, String java) {}

  private static final List<Conversion> CONVERSIONS =
      List.of(
          new Conversion("int", "int", "#"),
          new Conversion("int", "long", "# + 1L"),
          new Conversion("boolean", "boolean", "!#"),
          new Conversion("double", "double", "#"),
          new Conversion("String", "String", "#"),
          new Conversion("Long", "Long", "#"),
          new Conversion("Long", "String", "#.toString()"),
          new Conversion("UUID", "String", "#.toString()"),
          new Conversion("Tier", "String", "#.getCode()"),
          new Conversion("Tier", "Integer", "Integer.valueOf(#.ordinal())"),
          new Conversion("BigDecimal", "String", "#.toString()"),
          new Conversion("Date", "Long", "Long.valueOf(#.getTime())"),
          new Conversion("Place", "PlaceDto", "Beans.dto(#)"),
          new Conversion("List<String>", "List<String>", "new ArrayList<>(#)"),
          new Conversion(
              "List<Place>",
              "List<PlaceDto>",
              "#.stream().map(Beans::dto).collect(Collectors.toList())"),
          new Conversion(
              "Set<Color>",
              "Set<String>",
              "#.stream().map(c -> String.valueOf(c.name())).collect(Collectors.toSet())"),
          new Conversion("Map<String, Integer>", "Map<String, Integer>", "new HashMap<>(#)"));

  private final Random random;
  private final List<Conversion> fields = new ArrayList<>();
  private final Style input;
  private final Style output;
  private final Slip slip;

  ClassGenerator(long seed, Slip slip) {
    this.random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.slip = slip;
    this.input = pick(List.of(Style.values()));
    this.output = pick(List.of(Style.values()));
    // The slips are between the first two fields, which are alike.
    fields.addAll(Collections.nCopies(2, pick(CONVERSIONS)));
    IntStream.range(0, random.nextInt(7)).forEach(unused -> fields.add(pick(CONVERSIONS)));
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  String members() {
    return declare("In", input, Conversion::from)
        + "\n"
        + declare("Out", output, Conversion::to)
        + "\n"
        + mapper();
  }

  private String each(String separator, IntFunction<String> text) {
    return IntStream.range(0, fields.size()).mapToObj(text).collect(joining(separator));
  }

  private String declare(String name, Style style, Function<Conversion, String> typeOf) {
    Function<String, IntFunction<String>> filled =
        text -> i -> text.replace("T", typeOf.apply(fields.get(i))).replace("@", String.valueOf(i));
    boolean isFinal =
        style == Style.CONSTRUCTOR || style == Style.FACTORY || style == Style.BUILDER;
    String parameters = each(", ", filled.apply("T f@"));
    String arguments = each(", ", filled.apply("f@"));
    return "class "
        + name
        + " { "
        + each(
            " ",
            filled.apply(
                style == Style.FIELDS
                    ? "public T f@;"
                    : "private "
                        + (isFinal ? "final " : "")
                        + "T f@; public T getF@() { return f@; }"))
        + (isFinal
            ? (style == Style.CONSTRUCTOR ? " public " : " private ")
                + name
                + "("
                + parameters
                + ") { "
                + each(" ", filled.apply("this.f@ = f@;"))
                + " } "
            : " ")
        + switch (style) {
          case BEAN -> each(" ", filled.apply("public void setF@(T v) { f@ = v; }"));
          case FLUENT ->
              each(" ", filled.apply("public " + name + " f@(T v) { f@ = v; return this; }"));
          case FACTORY ->
              "public static "
                  + name
                  + " of("
                  + parameters
                  + ") { return new "
                  + name
                  + "("
                  + arguments
                  + "); }";
          case BUILDER ->
              "public static Builder builder() { return new Builder(); } public static class Builder { "
                  + each(
                      " ",
                      filled.apply("private T f@; public Builder f@(T v) { f@ = v; return this; }"))
                  + " public "
                  + name
                  + " build() { return new "
                  + name
                  + "("
                  + arguments
                  + "); } }";
          case FIELDS, CONSTRUCTOR -> "";
        }
        + " }";
  }

  private String value(int field) {
    Conversion conversion = fields.get(field);
    String read = input == Style.FIELDS ? "in.f" + field : "in.getF" + field + "()";
    List<String> guards =
        Character.isLowerCase(conversion.from().charAt(0))
            ? List.of("~")
            : List.of(
                "~",
                "# == null ? null : ~",
                "# != null ? ~ : null",
                "Objects.isNull(#) ? null : ~");
    return pick(guards).replace("~", conversion.java()).replace("#", read);
  }

  private String mapper() {
    String zero =
        fields.get(0).to().equals("boolean")
            ? "false"
            : Character.isLowerCase(fields.get(0).to().charAt(0)) ? "0" : "null";
    List<String> values =
        IntStream.range(0, fields.size())
            .mapToObj(
                i ->
                    i != 1 || slip == Slip.NONE || slip == Slip.OVERWRITES_A_SETTER
                        ? value(i)
                        : slip == Slip.FORGETS_A_FIELD ? zero : value(0))
            .toList();
    IntUnaryOperator target = i -> i == 0 && slip == Slip.OVERWRITES_A_SETTER ? 1 : i;
    IntUnaryOperator source = i -> slip == Slip.OVERWRITES_A_SETTER && i < 2 ? 1 - i : i;
    String arguments =
        each(", ", i -> slip == Slip.OVERWRITES_A_SETTER && i == 1 ? zero : values.get(i));
    String body =
        switch (output) {
          case CONSTRUCTOR -> "return new Out(" + arguments + ");";
          case FACTORY -> "return Out.of(" + arguments + ");";
          case BUILDER, FLUENT ->
              "return "
                  + (output == Style.FLUENT ? "new Out()" : "Out.builder()")
                  + each(
                      "",
                      i ->
                          ".f"
                              + target.applyAsInt(i)
                              + "("
                              + values.get(source.applyAsInt(i))
                              + ")")
                  + (output == Style.FLUENT ? ";" : ".build();");
          case BEAN, FIELDS ->
              "Out out = new Out(); "
                  + each(
                      " ",
                      i ->
                          output == Style.BEAN
                              ? "out.setF"
                                  + target.applyAsInt(i)
                                  + "("
                                  + values.get(source.applyAsInt(i))
                                  + ");"
                              : "out.f"
                                  + target.applyAsInt(i)
                                  + " = "
                                  + values.get(source.applyAsInt(i))
                                  + ";")
                  + " return out;";
        };
    return "default Out f(In in) { "
        + (random.nextBoolean() ? "if (in == null) return null; " : "")
        + body
        + " }";
  }
}
