package dev.rfun.processor.knowledge;

import static dev.rfun.Direction.BACKWARD;
import static dev.rfun.Direction.FORWARD;
import static dev.rfun.processor.knowledge.Member.NEW;
import static dev.rfun.processor.knowledge.ObjectRows.varies;

import dev.rfun.Direction;
import dev.rfun.dsl.types.Builtin;
import dev.rfun.dsl.types.Declaration;
import dev.rfun.processor.knowledge.Effect.Source;
import dev.rfun.processor.knowledge.Meaning.Half;
import dev.rfun.processor.knowledge.Meaning.OnText;
import dev.rfun.processor.knowledge.Row.Aspect;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Strings, and the pairs of a value and its text or its number. */
final class TextRows {
  /** A format without decimal numbers, dates, upper case or line ends, which vary by machine. */
  private static final Pattern PLAIN_FORMAT =
      Pattern.compile("(?s)(?:[^%]|%[0-9$<#0 .-]*[sxXobc%])*+");

  private TextRows() {}

  static void addTo(Table table) {
    strings(table);
    byType(table);
    digits(table);
    bytes(table);
    half(
        table,
        FORWARD,
        Codecs.library("epochDay", Declaration.LOCAL_DATE.of(), Image.ANY),
        LocalDate.class,
        "toEpochDay");
    half(
        table,
        BACKWARD,
        Codecs.library("epochDay", Declaration.LOCAL_DATE.of(), Image.ANY),
        LocalDate.class,
        "ofEpochDay",
        long.class);
    half(table, FORWARD, Codecs.EPOCH_MILLI, Instant.class, "toEpochMilli");
    half(table, BACKWARD, Codecs.EPOCH_MILLI, Instant.class, "ofEpochMilli", long.class);
    table.named(
        row -> row.losing("getEpochSecond drops the nanoseconds"), Instant.class, "getEpochSecond");
  }

  private static void half(
      Table table,
      Direction direction,
      Codec codec,
      Class<?> owner,
      String name,
      Class<?>... parameters) {
    table.method(new Half(direction, 0, others -> codec), owner, name, parameters);
  }

  private static void strings(Table table) {
    Class<?> string = String.class;
    table.named(
        row -> row.losing("a change of case drops the case"), string, "toLowerCase", "toUpperCase");
    table.named(
        row -> row.losing("a change of case drops the case"),
        Character.class,
        "toLowerCase",
        "toUpperCase");
    table.named(
        row -> row.losing("trimming drops blanks"),
        string,
        "trim",
        "strip",
        "stripLeading",
        "stripTrailing");
    table.named(
        row -> row.losing("the length drops the content").image(Image.COUNT), string, "length");
    table.named(
        row -> row.losing("a part of a text drops the rest"), string, "substring", "charAt");
    table.named(
        row -> row.losing("replacing merges texts"),
        string,
        "replace",
        "replaceAll",
        "replaceFirst");
    table.named(row -> row.losing("a hash merges values"), string, "hashCode");
    table.named(row -> row.asking(Aspect.TEXT), string, "valueOf", "format", "formatted");
    table.named(Row::fresh, string, "getBytes", "toCharArray", "split");
    table.method(row -> row.asking(), string, "valueOf", char[].class);
    table.method(row -> row.asking(), string, "valueOf", char[].class, int.class, int.class);
    table.method(varies(Source.LOCALE), string, "toLowerCase");
    table.method(varies(Source.LOCALE), string, "toUpperCase");
    Effect formats = new Effect.Varies(Source.LOCALE, PLAIN_FORMAT.asMatchPredicate());
    table.method(row -> row.effect(formats), string, "format", string, Object[].class);
    table.method(row -> row.effect(formats), string, "formatted", Object[].class);
    table.method(varies(Source.CHARSET), string, "getBytes");
    table.method(varies(Source.CHARSET), string, NEW, byte[].class);
    table.method(varies(Source.CHARSET), string, NEW, byte[].class, int.class, int.class);
    table.method(
        row -> row.effect(new Effect.Writes(3)),
        string,
        "getChars",
        int.class,
        int.class,
        char[].class,
        int.class);
    table.method(
        row -> row.effect(new Effect.Writes(1)),
        Character.class,
        "toChars",
        int.class,
        char[].class,
        int.class);
    table.method(OnText.CONCATENATE, string, "concat", string);
    table.method(Meaning.OnContainer.IS_EMPTY, string, "isEmpty");
    half(
        table,
        FORWARD,
        Codecs.lenient(
            Member.of(string, "toCharArray"),
            List.of(),
            Member.of(string, NEW, char[].class),
            List.of(),
            Image.ANY),
        string,
        "toCharArray");
    Member reverse = Member.of(Character.class, "reverseBytes", char.class);
    half(
        table,
        FORWARD,
        Codecs.lenient(reverse, List.of(), reverse, List.of(), Image.ANY),
        Character.class,
        "reverseBytes",
        char.class);
  }

  private static void byType(Table table) {
    table.named(row -> row.asking(Aspect.TEXT), Enum.class, "toString");
    Stream.of(Object.class, int.class, long.class, char.class, boolean.class)
        .forEach(type -> table.method(OnText.TEXT_OF, String.class, "valueOf", type));
    table.method(OnText.TEXT_OF, Objects.class, "toString", Object.class);
    NumberRows.BOXES.forEach(
        (box, primitive) -> {
          table.method(OnText.TEXT_OF, box, "toString", primitive);
          table.method(OnText.TEXT_OF, box, "toString");
        });
    Stream.of(
            String.class, BigInteger.class, UUID.class, Instant.class, LocalDate.class, Enum.class)
        .forEach(type -> table.method(OnText.TEXT_OF, type, "toString"));
    Map.of(
            Integer.class,
            "parseInt",
            Long.class,
            "parseLong",
            Short.class,
            "parseShort",
            Byte.class,
            "parseByte")
        .forEach(
            (box, parse) -> {
              table.method(OnText.PARSE, box, parse, String.class);
              table.method(OnText.PARSE, box, "valueOf", String.class);
            });
    table.method(OnText.PARSE, UUID.class, "fromString", String.class);
    table.method(OnText.PARSE, Instant.class, "parse", CharSequence.class);
    table.method(OnText.PARSE, LocalDate.class, "parse", CharSequence.class);
    table.method(OnText.NAME, Enum.class, "name");
    table.method(row -> row.meaning(OnText.ORDINAL).image(Image.COUNT), Enum.class, "ordinal");
  }

  private static void digits(Table table) {
    half(table, FORWARD, Codecs.UNSIGNED_HEX, Long.class, "toHexString", long.class);
    unsigned(table, Integer.class, "toHexString", 16);
    for (Class<?> box : List.of(Integer.class, Long.class)) {
      Class<?> primitive = box == Long.class ? long.class : int.class;
      unsigned(table, box, "toBinaryString", 2);
      unsigned(table, box, "toOctalString", 8);
      unsigned(table, box, "toUnsignedString", 10);
      Member write = Member.of(box, "toString", primitive, int.class);
      Member read =
          Member.of(box, box == Long.class ? "parseLong" : "parseInt", String.class, int.class);
      table.method(
          new Half(
              FORWARD,
              0,
              others ->
                  others.get(0) instanceof Integer radix
                          && radix >= Character.MIN_RADIX
                          && radix <= Character.MAX_RADIX
                      ? Codecs.lenient(
                          write,
                          List.of(radix),
                          read,
                          List.of(radix),
                          new Image.Text("-" + digitsOf(radix)))
                      : null),
          box,
          "toString",
          primitive,
          int.class);
    }
  }

  private static void unsigned(Table table, Class<?> box, String name, int radix) {
    Class<?> primitive = box == Long.class ? long.class : int.class;
    Member read =
        Member.of(
            box,
            box == Long.class ? "parseUnsignedLong" : "parseUnsignedInt",
            String.class,
            int.class);
    table.method(
        new Half(
            FORWARD,
            0,
            others ->
                Codecs.lenient(
                    Member.of(box, name, primitive),
                    List.of(),
                    read,
                    List.of(radix),
                    new Image.Text(digitsOf(radix)))),
        box,
        name,
        primitive);
  }

  private static String digitsOf(int radix) {
    return "0123456789abcdefghijklmnopqrstuvwxyz".substring(0, radix);
  }

  private static void bytes(Table table) {
    Function<List<Object>, @Nullable Codec> utf8 =
        others -> others.get(0).equals(StandardCharsets.UTF_8) ? Codecs.UTF_8 : null;
    table.method(new Half(FORWARD, 0, utf8), String.class, "getBytes", Charset.class);
    table.method(new Half(BACKWARD, 0, utf8), String.class, NEW, byte[].class, Charset.class);

    table.named(Row::fresh, HexFormat.class, "parseHex");
    Function<List<Object>, @Nullable Codec> hex =
        others ->
            others.get(0).equals(HexFormat.of())
                ? Codecs.library("hex", Builtin.BYTES, Image.HEX)
                : null;
    table.method(new Half(FORWARD, 1, hex), HexFormat.class, "formatHex", byte[].class);
    table.method(new Half(BACKWARD, 1, hex), HexFormat.class, "parseHex", CharSequence.class);

    table.named(Row::fresh, Base64.Encoder.class, "encode");
    table.named(Row::fresh, Base64.Decoder.class, "decode");
    table.method(
        row -> row.effect(new Effect.Writes(2)),
        Base64.Encoder.class,
        "encode",
        byte[].class,
        byte[].class);
    table.method(
        row -> row.effect(new Effect.Writes(2)),
        Base64.Decoder.class,
        "decode",
        byte[].class,
        byte[].class);
    table.method(
        new Half(FORWARD, 1, others -> Codecs.base64(others.get(0))),
        Base64.Encoder.class,
        "encodeToString",
        byte[].class);
    table.method(
        new Half(BACKWARD, 1, others -> Codecs.base64(others.get(0))),
        Base64.Decoder.class,
        "decode",
        String.class);
  }
}
