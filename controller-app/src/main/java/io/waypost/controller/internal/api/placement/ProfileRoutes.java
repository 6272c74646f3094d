package io.waypost.controller.internal.api.placement;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.waypost.controller.internal.api.http.Bodies;
import io.waypost.controller.internal.api.http.IntentResource;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.profile.Profile;
import io.waypost.controller.internal.control.tunnel.Admission;
import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.PathForm;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.path.Encoding;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.TieBreak;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/profiles")
final class ProfileRoutes extends IntentResource<JsonNode, Profile, ProfileRoutes.ProfileView> {

  /** Its name is its number. */
  record ProfileView(String name, @JsonUnwrapped Profile profile) {}

  ProfileRoutes(IntentStore store) {
    super(store, Profile.KIND, ProfileView.class);
  }

  @Override
  protected Profile accept(String name, JsonNode body, IntentBatch batch) {
    if (!name.matches("0|[1-9]\\d{0,9}") || Long.parseLong(name) > 0xffff_ffffL) {
      throw Refusal.impossible(
          "name: a profile is named by the number that routers select it with, 0 to 4294967295");
    }
    Value value =
        Bodies.of(body, name)
            .object(
                "name",
                "description",
                "objective",
                "bounds",
                "exclude",
                "ecmp",
                "encoding",
                "tieBreak",
                "algorithm",
                "diversity",
                "strict",
                "symmetry",
                "tearDown");
    return new Profile(
        TunnelForm.description(value),
        value.get("objective").orNull(each -> each.choice(Objective.class)),
        PathForm.bounds(value.get("bounds")),
        PathForm.exclusions(value.get("exclude")),
        value.get("ecmp").orNull(Value::truth),
        value.get("encoding").orNull(each -> each.choice(Encoding.class)),
        value.get("tieBreak").orNull(each -> each.choice(TieBreak.class)),
        value.get("algorithm").orNull(each -> each.integer(128, 255)),
        value.get("diversity").orNull(each -> each.choice(Diversity.class)),
        value.get("strict").or(true, Value::truth),
        value.get("symmetry").orNull(each -> each.choice(Profile.Symmetry.class)),
        value.get("tearDown").or(false, Value::truth));
  }

  @Override
  protected void remove(Intent<Profile> intent, IntentBatch batch) {
    Bodies.requireUnused(
        "profile " + intent.name(),
        Admission.tunnelsWith(
            batch, tunnel -> intent.name().equals(String.valueOf(tunnel.profile()))));
    super.remove(intent, batch);
  }

  @Override
  protected ProfileView view(Intent<Profile> intent) {
    return new ProfileView(intent.name(), intent.value());
  }
}
