package io.waypost.controller.internal.formats.imports;

import io.waypost.controller.internal.formats.files.Value;
import java.util.ArrayList;
import java.util.List;

/** The demands of a file, with their bandwidths read and their ends still as the file has them. */
public final class ImportedDemands {
  /** The ends are names, or positions in the topology if {@link #endsArePositions}. */
  public record Demand(String name, Value source, Value destination, long bandwidthBps) {}

  private final List<Demand> demands = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();
  private final Bandwidths bandwidths;
  private final boolean endsArePositions;

  ImportedDemands(
      ImportOptions options, ImportOptions.BandwidthUnit customary, boolean endsArePositions) {
    this.bandwidths = new Bandwidths(options, customary);
    this.endsArePositions = endsArePositions;
  }

  /** With the unit that the file states for a bare number, or 0. */
  void add(String name, Value source, Value destination, Value bandwidth, long statedUnitBps) {
    demands.add(new Demand(name, source, destination, bandwidths.read(bandwidth, statedUnitBps)));
  }

  /** An entry of a matrix, which is named by its ends, and is no demand if it is zero. */
  void addEntry(Value source, Value destination, Value bandwidth, long statedUnitBps) {
    long bps = AttributeReader.isBlank(bandwidth) ? 0 : bandwidths.read(bandwidth, statedUnitBps);
    if (bps > 0) {
      demands.add(new Demand(source.text() + "->" + destination.text(), source, destination, bps));
    }
  }

  void notice(String notice) {
    notices.add(notice);
  }

  public List<Demand> demands() {
    return demands;
  }

  public boolean endsArePositions() {
    return endsArePositions;
  }

  public List<String> notices() {
    List<String> all = new ArrayList<>(notices);
    bandwidths.report("demands", all);
    return all;
  }
}
