package io.waypost.controller.internal.control.router;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;

/** Labels without a box for each, since a stack is kept for every LSP. */
final class LabelStack extends AbstractList<Integer> implements RandomAccess {
  private final int[] labels;

  LabelStack(List<Integer> given) {
    labels = new int[given.size()];
    Arrays.setAll(labels, given::get);
  }

  @Override
  public Integer get(int index) {
    return labels[index];
  }

  @Override
  public int size() {
    return labels.length;
  }
}
