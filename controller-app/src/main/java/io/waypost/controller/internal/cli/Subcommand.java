package io.waypost.controller.internal.cli;

import java.util.List;

/**
 * A picocli command, known by its class's name so that only the one that runs is loaded.
 *
 * @param type the class, relative to this package
 */
record Subcommand(String name, String type, String summary) {
  static final List<Subcommand> ALL =
      List.of(
          // In the order of the help text.
          new Subcommand("serve", "ServeCommand", "Run the controller."),
          new Subcommand(
              "decode", "DecodeCommand", "Show PCEP or BGP messages from hex or a capture."),
          new Subcommand("backup", "BackupCommand", "Write all intent and policy to a file."),
          new Subcommand("restore", "RestoreCommand", "Load a backup into an installation."),
          new Subcommand("compute", "ComputeCommand", "Compute paths from files, offline."));

  String className() {
    return Subcommand.class.getPackageName() + "." + type;
  }
}
