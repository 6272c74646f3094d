package io.waypost.engine.internal.graph;

import java.util.Arrays;

/** A binary heap of nodes by key. A node may be in it several times; it never shrinks. */
public final class NodeQueue {
  private long[] keys = new long[64];
  private int[] nodes = new int[64];
  private int size;

  public void clear() {
    size = 0;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public long topKey() {
    return keys[0];
  }

  public int topNode() {
    return nodes[0];
  }

  public void add(int node, long key) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      nodes = Arrays.copyOf(nodes, 2 * size);
    }
    int at = size++;
    while (at > 0 && keys[(at - 1) >> 1] > key) {
      int parent = (at - 1) >> 1;
      keys[at] = keys[parent];
      nodes[at] = nodes[parent];
      at = parent;
    }
    keys[at] = key;
    nodes[at] = node;
  }

  public void removeTop() {
    long key = keys[--size];
    int node = nodes[size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      // The slot past the end still holds the moved key, so reading it needs no bounds test.
      child += (int) ((keys[child + 1] - keys[child]) >>> 63);
      if (keys[child] >= key) {
        break;
      }
      keys[at] = keys[child];
      nodes[at] = nodes[child];
      at = child;
    }
    keys[at] = key;
    nodes[at] = node;
  }
}
