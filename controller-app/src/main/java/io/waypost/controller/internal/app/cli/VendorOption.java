package io.waypost.controller.internal.app.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that {@code lab} and {@code demo} share. */
final class VendorOption {
  @Option(
      names = "--vendor",
      paramLabel = "[ROUTER=]VENDOR",
      description =
          "Imitate the Open and habits of ios-xr, junos or sr-os, on all routers or on one; may be"
              + " repeated. Default: generic.")
  List<String> choices = new ArrayList<>();
}
