package io.waypost.controller.internal.app.cli.rest;

import java.util.List;

/** Lets people write FROM-TO for links whose ids also hold an address. */
public final class LinkNames {
  /** The ids meant. A name that fits nothing is passed on, for the controller to explain. */
  public static List<String> resolve(RestClient api, List<String> names) {
    return names.stream().flatMap(name -> resolve(api, name).stream()).toList();
  }

  private static List<String> resolve(RestClient api, String name) {
    for (int dash = name.indexOf('-');
        dash > 0 && !name.contains("@");
        dash = name.indexOf('-', dash + 1)) {
      String query =
          "?from="
              + RestClient.escape(name.substring(0, dash))
              + "&to="
              + RestClient.escape(name.substring(dash + 1));
      List<String> ids =
          api.list("/links" + query).stream().map(link -> link.path("id").asString()).toList();
      if (!ids.isEmpty() && !ids.contains(name)) {
        return ids;
      }
    }
    return List.of(name);
  }
}
