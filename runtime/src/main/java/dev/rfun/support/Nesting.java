package dev.rfun.support;

/**
 * Counts the recursive bodies that are running on one thread. The first few run as the user wrote
 * them. Deeper calls go to generated code, which needs no large stack.
 */
public final class Nesting {
  /** A level may take a dozen frames, for a stream and its lambdas. */
  private static final int MAX_DEPTH = 48;

  /** Not a class of ours, so that a pooled thread does not keep our class loader alive. */
  private static final ThreadLocal<int[]> DEPTH = ThreadLocal.withInitial(() -> new int[1]);

  private Nesting() {}

  /** Returns false if there is no room for another body; otherwise {@link #leave} must follow. */
  public static boolean enter() {
    Limits.stopIfInterrupted();
    int[] depth = DEPTH.get();
    if (depth[0] == MAX_DEPTH) {
      return false;
    }
    depth[0]++;
    return true;
  }

  /** Ends a body that {@link #enter} had room for. */
  public static void leave() {
    DEPTH.get()[0]--;
  }
}
