package dev.rfun.processor.knowledge;

import dev.rfun.processor.knowledge.Undo.Kind;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.chrono.ChronoLocalDateTime;
import java.time.chrono.ChronoZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** How the values of {@code java.time} are taken apart and made again. */
final class TimeRows {
  private static final String AS_WRITTEN = "a text is spelled as the JDK writes its value";
  private static final String SECONDS = "a time has whole seconds";
  private static final String IN_ZONE = "a time is in the zone that the body names, or else in UTC";
  private static final String EXISTS = "a local time exists once in its zone";
  private static final String DIGITS = "+-0123456789";

  private TimeRows() {}

  static void addTo(Table table) {
    texts(table);
    amounts(table);
    locals(table);
    zones(table);
  }

  private static Member[] getters(Class<?> type, String... names) {
    return Stream.of(names).map(name -> Member.of(type, name)).toArray(Member[]::new);
  }

  private static void texts(Table table) {
    Map.<Class<?>, String>of(
            LocalTime.class,
            "0123456789:.",
            LocalDateTime.class,
            DIGITS + ":.T",
            OffsetTime.class,
            DIGITS + ":.Z",
            OffsetDateTime.class,
            DIGITS + ":.TZ",
            ZonedDateTime.class,
            "",
            YearMonth.class,
            DIGITS,
            MonthDay.class,
            DIGITS,
            Duration.class,
            DIGITS + ".PTHMS",
            Period.class,
            DIGITS + "PYMD")
        .forEach(
            (type, alphabet) -> {
              table.text(type, Kind.CHECKED, "$result.parse($0)", alphabet);
              table.made(
                  Kind.NARROWING,
                  AS_WRITTEN,
                  Member.of(type, "parse", CharSequence.class),
                  "$0.toString()");
            });
    table.text(Year.class, Kind.EXACT, "$result.of($[java.lang.Integer].parseInt($0))", DIGITS);
    for (Class<?> zone : List.of(ZoneId.class, ZoneOffset.class)) {
      table.text(zone, Kind.EXACT, "$result.of($0)", "");
      table.undo(Kind.EXACT, "", "$result.of($0)", Member.of(zone, "getId"));
      table.made(Kind.NARROWING, AS_WRITTEN, Member.of(zone, "of", String.class), "$0.getId()");
    }
    String shown = "a time has no more than its formatter shows";
    for (Class<?> type :
        List.of(
            LocalDate.class,
            LocalTime.class,
            LocalDateTime.class,
            OffsetTime.class,
            OffsetDateTime.class,
            ZonedDateTime.class,
            Year.class,
            YearMonth.class,
            MonthDay.class)) {
      table.undo(
          Kind.FORMATTED,
          shown,
          "$1.parse($0, $result::from)",
          Member.of(type, "format", DateTimeFormatter.class));
      table.made(
          Kind.NARROWING,
          "a text is spelled as its formatter writes it",
          Member.of(type, "parse", CharSequence.class, DateTimeFormatter.class),
          "$0.format($1)");
    }
    table.undo(
        new Undo(
            List.of(Member.of(DateTimeFormatter.class, "format", TemporalAccessor.class)),
            1,
            "$1.parse($0, $result::from)",
            Kind.FORMATTED,
            shown));
    Stream.of(
            Instant.class,
            LocalTime.class,
            LocalDateTime.class,
            OffsetDateTime.class,
            ZonedDateTime.class)
        .forEach(
            type ->
                table.undo(
                    Kind.GUARDED,
                    "a time has nothing below the unit that it is truncated to",
                    "$0",
                    Member.of(type, "truncatedTo", TemporalUnit.class)));
  }

  private static void amounts(Table table) {
    table.undo(
        Kind.EXACT,
        "",
        "$result.ofEpochSecond($0, $1)",
        getters(Instant.class, "getEpochSecond", "getNano"));
    table.undo(
        Kind.GUARDED,
        SECONDS,
        "$result.ofEpochSecond($0)",
        Member.of(Instant.class, "getEpochSecond"));
    table.made(
        Kind.EXACT,
        "",
        Member.of(Instant.class, "ofEpochSecond", long.class),
        "$0.getEpochSecond()");
    String belowOneSecond = "nanoseconds are from 0 to 999,999,999";
    table.made(
        Kind.NARROWING,
        belowOneSecond,
        Member.of(Instant.class, "ofEpochSecond", long.class, long.class),
        "$0.getEpochSecond()",
        "(long) $0.getNano()");
    table.undo(
        Kind.EXACT,
        "",
        "$result.ofSeconds($0, $1)",
        getters(Duration.class, "getSeconds", "getNano"));
    table.undo(
        Kind.GUARDED, SECONDS, "$result.ofSeconds($0)", Member.of(Duration.class, "getSeconds"));
    table.made(
        Kind.NARROWING,
        belowOneSecond,
        Member.of(Duration.class, "ofSeconds", long.class, long.class),
        "$0.getSeconds()",
        "(long) $0.getNano()");
    Map.of(
            "Nanos",
            Kind.EXACT,
            "Millis",
            Kind.NARROWING,
            "Seconds",
            Kind.GUARDED,
            "Minutes",
            Kind.GUARDED,
            "Hours",
            Kind.GUARDED,
            "Days",
            Kind.GUARDED)
        .forEach(
            (unit, kind) -> {
              table.undo(
                  kind,
                  "a duration has whole "
                      + unit.toLowerCase(Locale.ROOT).replace("millis", "milliseconds"),
                  "$result.of" + unit + "($0)",
                  Member.of(Duration.class, "to" + unit));
              table.made(
                  Kind.CHECKED,
                  "",
                  Member.of(Duration.class, "of" + unit, long.class),
                  "$0.to" + unit + "()");
            });
    table.undo(
        Kind.EXACT,
        "",
        "$result.of($0, $1, $2)",
        getters(Period.class, "getYears", "getMonths", "getDays"));
    table.made(
        Kind.EXACT,
        "",
        Member.of(Period.class, "of", int.class, int.class, int.class),
        "$0.getYears()",
        "$0.getMonths()",
        "$0.getDays()");
    table.undo(
        Kind.EXACT,
        "",
        "$result.ofTotalSeconds($0)",
        Member.of(ZoneOffset.class, "getTotalSeconds"));
    table.made(
        Kind.EXACT,
        "",
        Member.of(ZoneOffset.class, "ofTotalSeconds", int.class),
        "$0.getTotalSeconds()");
  }

  private static void locals(Table table) {
    table.undo(
        Kind.EXACT,
        "",
        "$result.of($0, $1, $2)",
        getters(LocalDate.class, "getYear", "getMonthValue", "getDayOfMonth"));
    table.undo(
        Kind.EXACT,
        "",
        "$result.of($0, $1, $2)",
        getters(LocalDate.class, "getYear", "getMonth", "getDayOfMonth"));
    table.made(
        Kind.EXACT,
        "",
        Member.of(LocalDate.class, "of", int.class, int.class, int.class),
        "$0.getYear()",
        "$0.getMonthValue()",
        "$0.getDayOfMonth()");
    table.undo(Kind.EXACT, "", "$0.toLocalDate()", Member.of(LocalDate.class, "atStartOfDay"));
    table.undo(
        Kind.CHECKED,
        "",
        "$0.toLocalDate()",
        Member.of(LocalDate.class, "atStartOfDay", ZoneId.class));
    table.made(
        Kind.EXACT,
        "",
        Member.of(LocalDate.class, "atTime", LocalTime.class),
        "$0.toLocalDate()",
        "$0.toLocalTime()");
    table.undo(Kind.EXACT, "", "$result.of($0)", Member.of(Year.class, "getValue"));
    table.made(Kind.EXACT, "", Member.of(Year.class, "of", int.class), "$0.getValue()");
    table.undo(
        Kind.EXACT, "", "$result.of($0, $1)", getters(YearMonth.class, "getYear", "getMonthValue"));
    table.made(
        Kind.EXACT,
        "",
        Member.of(YearMonth.class, "of", int.class, int.class),
        "$0.getYear()",
        "$0.getMonthValue()");
    table.undo(Kind.EXACT, "", "$result.from($0)", Member.of(YearMonth.class, "atDay", int.class));
    table.undo(
        Kind.EXACT,
        "",
        "$result.of($0, $1)",
        getters(MonthDay.class, "getMonthValue", "getDayOfMonth"));
    table.undo(
        Kind.EXACT,
        "",
        "$result.of($0, $1, $2, $3)",
        getters(LocalTime.class, "getHour", "getMinute", "getSecond", "getNano"));
    table.undo(
        Kind.GUARDED,
        SECONDS,
        "$result.of($0, $1, $2)",
        getters(LocalTime.class, "getHour", "getMinute", "getSecond"));
    table.undo(
        Kind.GUARDED,
        "a time has whole minutes",
        "$result.of($0, $1)",
        getters(LocalTime.class, "getHour", "getMinute"));
    table.made(
        Kind.EXACT,
        "",
        Member.of(LocalTime.class, "of", int.class, int.class),
        "$0.getHour()",
        "$0.getMinute()");
    table.undo(
        Kind.EXACT, "", "$result.ofNanoOfDay($0)", Member.of(LocalTime.class, "toNanoOfDay"));
    table.made(
        Kind.EXACT, "", Member.of(LocalTime.class, "ofNanoOfDay", long.class), "$0.toNanoOfDay()");
    table.undo(
        Kind.GUARDED,
        SECONDS,
        "$result.ofSecondOfDay($0)",
        Member.of(LocalTime.class, "toSecondOfDay"));
    table.made(
        Kind.EXACT,
        "",
        Member.of(LocalTime.class, "ofSecondOfDay", long.class),
        "(long) $0.toSecondOfDay()");
    table.undo(
        Kind.EXACT,
        "",
        "$result.of($0, $1)",
        getters(LocalDateTime.class, "toLocalDate", "toLocalTime"));
    table.undo(
        Kind.GUARDED,
        "a time is at the start of its day",
        "$0.atStartOfDay()",
        Member.of(LocalDateTime.class, "toLocalDate"));
    table.made(
        Kind.EXACT,
        "",
        Member.of(LocalDateTime.class, "of", LocalDate.class, LocalTime.class),
        "$0.toLocalDate()",
        "$0.toLocalTime()");
  }

  private static void zones(Table table) {
    table.made(
        Kind.EXACT,
        "",
        Member.of(Instant.class, "atZone", ZoneId.class),
        "$0.toInstant()",
        "$0.getZone()");
    table.made(
        Kind.EXACT,
        "",
        Member.of(Instant.class, "atOffset", ZoneOffset.class),
        "$0.toInstant()",
        "$0.getOffset()");
    table.made(
        Kind.EXACT,
        "",
        Member.of(ZonedDateTime.class, "ofInstant", Instant.class, ZoneId.class),
        "$0.toInstant()",
        "$0.getZone()");
    table.made(
        Kind.EXACT,
        "",
        Member.of(OffsetDateTime.class, "ofInstant", Instant.class, ZoneId.class),
        "$0.toInstant()");
    table.made(
        Kind.NARROWING,
        EXISTS,
        Member.of(LocalDateTime.class, "atZone", ZoneId.class),
        "$0.toLocalDateTime()",
        "$0.getZone()");
    table.made(
        Kind.NARROWING,
        EXISTS,
        Member.of(ZonedDateTime.class, "of", LocalDateTime.class, ZoneId.class),
        "$0.toLocalDateTime()",
        "$0.getZone()");
    table.made(
        Kind.EXACT,
        "",
        Member.of(LocalDateTime.class, "atOffset", ZoneOffset.class),
        "$0.toLocalDateTime()",
        "$0.getOffset()");
    table.made(
        Kind.EXACT,
        "",
        Member.of(OffsetDateTime.class, "of", LocalDateTime.class, ZoneOffset.class),
        "$0.toLocalDateTime()",
        "$0.getOffset()");
    table.made(
        Kind.NARROWING,
        EXISTS,
        Member.of(LocalDateTime.class, "ofInstant", Instant.class, ZoneId.class),
        "$0.atZone($1).toInstant()");
    table.undo(
        Kind.CHECKED,
        "",
        "$result.ofInstant($0, $1)",
        Member.of(ChronoLocalDateTime.class, "toInstant", ZoneOffset.class));
    table.undo(
        Kind.GUARDED,
        SECONDS,
        "$result.ofEpochSecond($0, 0, $1)",
        Member.of(ChronoLocalDateTime.class, "toEpochSecond", ZoneOffset.class));
    Member instant = Member.of(ChronoZonedDateTime.class, "toInstant");
    table.undo(
        Kind.CHECKED, "", "$0.atZone($1)", instant, Member.of(ZonedDateTime.class, "getZone"));
    table.undo(
        Kind.NARROWING,
        EXISTS,
        "$0.atZone($1)",
        getters(ZonedDateTime.class, "toLocalDateTime", "getZone"));
    table.undo(
        Kind.CHECKED,
        "",
        "$0.atOffset($1)",
        getters(OffsetDateTime.class, "toInstant", "getOffset"));
    table.undo(
        Kind.EXACT,
        "",
        "$0.atOffset($1)",
        getters(OffsetDateTime.class, "toLocalDateTime", "getOffset"));
    table.undo(
        Kind.EXACT,
        "",
        "$0.toOffsetDateTime()",
        Member.of(OffsetDateTime.class, "toZonedDateTime"));
    table.undo(
        Kind.ZONED,
        IN_ZONE,
        "$0.atZoneSameInstant($zone)",
        Member.of(ZonedDateTime.class, "toOffsetDateTime"));
    table.undo(
        Kind.GUARDED,
        IN_ZONE,
        "$0.withZoneSameInstant($1)",
        Member.of(ZonedDateTime.class, "withZoneSameInstant", ZoneId.class));
    table.undo(
        Kind.GUARDED,
        IN_ZONE,
        "$0.withOffsetSameInstant($1)",
        Member.of(OffsetDateTime.class, "withOffsetSameInstant", ZoneOffset.class));
    for (Class<?> type : List.of(ZonedDateTime.class, OffsetDateTime.class)) {
      Class<?> owner = type == ZonedDateTime.class ? ChronoZonedDateTime.class : type;
      String last = type == ZonedDateTime.class ? "" : ".toOffsetDateTime()";
      table.undo(Kind.ZONED, IN_ZONE, "$0.atZone($zone)" + last, Member.of(owner, "toInstant"));
      table.undo(
          Kind.ZONED, IN_ZONE, "$0.atZone($zone)" + last, Member.of(type, "toLocalDateTime"));
      table.undo(
          Kind.GUARDED,
          "a time is at the start of its day, in the zone that the body names or else in UTC",
          "$0.atStartOfDay($zone)" + last,
          Member.of(type, "toLocalDate"));
      table.undo(
          Kind.GUARDED,
          SECONDS + ", and is in the zone that the body names or else in UTC",
          "$[java.time.Instant].ofEpochSecond($0).atZone($zone)" + last,
          Member.of(owner, "toEpochSecond"));
    }
  }
}
