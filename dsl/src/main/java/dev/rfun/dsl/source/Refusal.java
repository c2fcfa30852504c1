package dev.rfun.dsl.source;

import java.io.Serial;

/** Ends a stage that cannot go on after a finding. Whoever started the stage reports it. */
public class Refusal extends RuntimeException {
  @Serial private static final long serialVersionUID = 1L;

  private final transient Finding finding;

  public Refusal(Finding finding) {
    super(finding.headline(), null, false, false);
    this.finding = finding;
  }

  public Finding finding() {
    return finding;
  }
}
