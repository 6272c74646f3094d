package io.waypost.controller.internal.app.cli;

import io.waypost.controller.internal.app.cli.client.NodeCandidates;
import io.waypost.controller.internal.app.cli.rest.BaseCommand;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = {
      "Print the script that completes commands, options and node names in bash and zsh.",
      "Load it with: source <(waypost completion)"
    })
final class CompletionCommand extends BaseCommand {
  @Override
  public Integer call() {
    // Routers choose their names, so only those that mean nothing to a shell are offered.
    String names = "$(\"${COMP_WORDS[0]}\" nodes --names 2>/dev/null | grep -x '[[:alnum:]._:-]*')";
    String script = AutoComplete.bash("waypost", Waypost.tree());
    out().print(script.replace('"' + NodeCandidates.PLACEHOLDER + '"', names));
    return 0;
  }
}
