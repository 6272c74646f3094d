package io.waypost.controller.internal.api.placement;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.waypost.controller.internal.api.http.Bodies;
import io.waypost.controller.internal.api.http.PlainResource;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.profile.Profile;
import io.waypost.controller.internal.control.tunnel.Admission;
import io.waypost.controller.internal.formats.failure.Refusal;
import java.util.Map;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/profiles")
final class ProfileRoutes extends PlainResource<JsonNode, Profile, ProfileRoutes.ProfileView> {
  /** Its name is its number. */
  record ProfileView(String name, @JsonUnwrapped Profile profile) {}

  ProfileRoutes(IntentStore store) {
    super(store, Profile.KIND, ProfileView.class, ProfileView::new);
  }

  @Override
  protected Profile accept(String name, JsonNode body, IntentBatch batch) {
    if (!name.matches("0|[1-9]\\d{0,9}") || Long.parseLong(name) > 0xffff_ffffL) {
      throw Refusal.impossible(
          "name: a profile is named by the number that routers select it with, 0 to 4294967295");
    }
    return ProfileForm.FORM.read(Bodies.of(body, name), Map.of(), "name");
  }

  @Override
  protected void remove(Intent<Profile> intent, IntentBatch batch) {
    Bodies.requireUnused(
        "profile " + intent.name(),
        Admission.tunnelsWith(
            batch, tunnel -> intent.name().equals(String.valueOf(tunnel.profile()))),
        Admission.lspsWith(batch, lsp -> intent.name().equals(String.valueOf(lsp.profile()))));
    super.remove(intent, batch);
  }
}
