package io.waypost.controller.internal.app.demo;

import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.lab.internal.Lab;
import io.waypost.lab.internal.Router;
import io.waypost.lab.internal.Vendor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives a lab's routers the vendors that {@code --vendor} names. */
public final class LabVendors {
  private LabVendors() {}

  /** Each choice is {@code VENDOR} or {@code ROUTER=VENDOR}; the second form outranks the first. */
  public static void assign(Lab lab, List<String> choices) {
    Vendor usual = Vendor.GENERIC;
    Map<Router, Vendor> own = new HashMap<>();
    for (String choice : choices) {
      int split = choice.lastIndexOf('=');
      Vendor vendor = vendor(choice.substring(split + 1));
      if (split < 0) {
        usual = vendor;
      } else {
        own.put(router(lab, choice.substring(0, split)), vendor);
      }
    }
    for (Router router : lab.routers()) {
      router.imitate(own.getOrDefault(router, usual));
    }
  }

  private static Vendor vendor(String word) {
    for (Vendor vendor : Vendor.values()) {
      if (Value.spell(vendor).equalsIgnoreCase(word)) {
        return vendor;
      }
    }
    List<String> words = Arrays.stream(Vendor.values()).map(Value::spell).toList();
    throw Refusal.malformed(
        "--vendor: expected one of %s, not '%s'"
            .formatted(String.join(", ", words), Spelling.shortened(word)));
  }

  private static Router router(Lab lab, String name) {
    try {
      return lab.router(name);
    } catch (IllegalArgumentException e) {
      throw Refusal.malformed(
          "--vendor: "
              + e.getMessage()
              + Spelling.hint(name, lab.routers().stream().map(Router::name).toList()));
    }
  }
}
