package dev.rfun.processor.body;

import dev.rfun.processor.testing.Compiled;
import dev.rfun.processor.testing.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * One body of a {@code .cases} file. A line {@code # expectation} holds for the bodies below it, a
 * body goes on over indented lines, and «guillemets» mark where its error must point.
 *
 * <p>The expectation is {@code exact} (defined wherever the body is), {@code stricter} (a check may
 * refuse more), "scripted" (random inputs would not reach it), {@code collides} (an error with two
 * inputs), or the code of an error. After {@code =>} follow statements on the instance {@code m},
 * or texts between bars that the error must hold, or must not after {@code !}.
 */
record Case(String expectation, String marked, String script) {
  private static final int ROUNDS = 200;

  static List<Case> read(String name) {
    List<Case> cases = new ArrayList<>();
    String expectation = "";
    for (String entry : Compiled.resource("bodies/" + name + ".cases").split("\\R+(?=\\S)", -1)) {
      if (entry.startsWith("# ")) {
        expectation = entry.substring(2).strip();
      } else if (!entry.startsWith("//")) {
        String[] parts = entry.split("\\R +=> ", 2);
        cases.add(
            new Case(expectation, parts[0].strip(), parts.length > 1 ? parts[1].strip() : ""));
      }
    }
    return cases;
  }

  boolean isAccepted() {
    return Set.of("exact", "stricter", "scripted").contains(expectation);
  }

  String title() {
    return marked.replaceAll("[«»]", "");
  }

  String source() {
    return title()
        + (isAccepted() && !script.isEmpty()
            ? "\nstatic void script($Impl m) throws Exception { " + script + " }"
            : "");
  }

  void check(Batch batch, int index) {
    List<Batch.Report> reports = batch.reports(index);
    if (isAccepted()) {
      require(reports.isEmpty(), "no diagnostic", reports);
      if (expectation.equals("scripted") || !script.isEmpty()) {
        batch.runScript(index);
      }
      if (!expectation.equals("scripted")) {
        Subject.Tally tally = batch.subject(index).checkLaw("f", ROUNDS, 1);
        require(tally.defined() > 0, "a result for some input", tally);
        require(
            expectation.equals("stricter") || tally.refusedByChecks() == 0, "no refusal", tally);
      }
      return;
    }
    boolean collides = expectation.equals("collides");
    String code = collides ? "(loses-information|collision)" : expectation;
    require(
        !batch.isAccepted(index)
            && reports.stream().allMatch(one -> one.text().matches("(?s)\\[rfun:" + code + "].*")),
        "the error " + code,
        reports);
    require(reports.stream().anyMatch(this::isOnMark), "an error on the marked part", reports);
    require(!collides || says(reports, "both give"), "two colliding inputs", reports);
    for (String text : script.isEmpty() ? new String[0] : script.split(" \\| ", -1)) {
      require(
          text.startsWith("!") ? !says(reports, text.substring(1)) : says(reports, text),
          text,
          reports);
    }
  }

  /** The line of source that a message quotes does not count. */
  private static boolean says(List<Batch.Report> reports, String text) {
    return reports.stream()
        .anyMatch(one -> one.text().replaceFirst("\\n.*\\n *\\^+", "").contains(text));
  }

  private boolean isOnMark(Batch.Report report) {
    return report.offset() >= marked.indexOf('«') && report.offset() < marked.indexOf('»') - 1;
  }

  private void require(boolean holds, String expected, Object found) {
    if (!holds) {
      throw new AssertionError("expected " + expected + ", but found " + found);
    }
  }
}
