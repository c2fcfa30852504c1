package dev.rfun.processor.source;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.YieldTree;
import com.sun.source.util.TreeScanner;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What can be seen of a tree without its types. */
public final class Syntax {
  private Syntax() {}

  public static ExpressionTree unwrapped(ExpressionTree tree) {
    return tree instanceof ParenthesizedTree inner ? unwrapped(inner.getExpression()) : tree;
  }

  public static boolean isName(@Nullable Tree tree, String name) {
    return tree instanceof IdentifierTree identifier && identifier.getName().contentEquals(name);
  }

  /** Shows a tree, and every tree inside it, to {@code visitor}. */
  public static void scan(Tree root, Consumer<Tree> visitor) {
    descend(
        root,
        tree -> {
          visitor.accept(tree);
          return true;
        });
  }

  /** Like {@link #scan}, but only looks inside a tree for which {@code visitor} says so. */
  public static void descend(Tree root, Predicate<Tree> visitor) {
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        return tree != null && visitor.test(tree) ? super.scan(tree, null) : null;
      }
    }.scan(root, null);
  }

  public static boolean contains(Tree root, Predicate<Tree> test) {
    boolean[] found = {false};
    descend(
        root,
        tree -> {
          found[0] = found[0] || test.test(tree);
          return !found[0];
        });
    return found[0];
  }

  /** What an assignment, an update or an increment changes; null for any other tree. */
  public static @Nullable ExpressionTree assigned(Tree tree) {
    ExpressionTree target =
        tree instanceof AssignmentTree plain
            ? plain.getVariable()
            : tree instanceof CompoundAssignmentTree update
                ? update.getVariable()
                : tree instanceof UnaryTree step && tree.getKind().name().endsWith("CREMENT")
                    ? step.getExpression()
                    : null;
    return target == null ? null : unwrapped(target);
  }

  public static boolean assigns(Tree root) {
    return contains(root, tree -> assigned(tree) != null);
  }

  /** Returns whether something of this name is assigned, with or without an object before it. */
  public static boolean assigns(Tree root, CharSequence name) {
    return contains(
        root,
        tree ->
            isName(assigned(tree), name.toString())
                || (assigned(tree) instanceof MemberSelectTree select
                    && select.getIdentifier().contentEquals(name)));
  }

  /** Returns whether a statement can only end by throwing. */
  public static boolean onlyThrows(Tree tree) {
    return tree instanceof ThrowTree
        || (tree instanceof BlockTree block
            && !block.getStatements().isEmpty()
            && block.getStatements().get(block.getStatements().size() - 1) instanceof ThrowTree
            && !contains(
                block,
                part ->
                    part instanceof ReturnTree
                        || part instanceof YieldTree
                        || part instanceof BreakTree
                        || part instanceof ContinueTree));
  }
}
