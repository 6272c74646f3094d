package io.waypost.controller.internal.api.placement;

import static io.waypost.controller.internal.formats.forms.Field.field;
import static io.waypost.controller.internal.formats.forms.FieldType.BOOLEAN;
import static io.waypost.controller.internal.formats.forms.FieldType.choice;
import static io.waypost.controller.internal.formats.forms.FieldType.integer;

import io.waypost.controller.internal.control.profile.Profile;
import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.controller.internal.formats.forms.Form;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Exclusions;

/** The fields of a path profile. */
public final class ProfileForm {
  private static final Profile DEFAULTS =
      new Profile(
          null,
          null,
          Bounds.NONE,
          Exclusions.NONE,
          null,
          null,
          null,
          null,
          null,
          true,
          null,
          false);

  public static final Form<Profile> FORM =
      Form.of(Profile.class, DEFAULTS)
          .with(
              TunnelForm.FORM.shared(
                  "description", "objective", "bounds", "exclude", "ecmp", "encoding", "tieBreak"))
          .with(
              field("algorithm", integer(128, 255)),
              field("diversity", choice(Diversity.class)),
              field("strict", BOOLEAN),
              field("symmetry", choice(Profile.Symmetry.class)),
              field("tearDown", BOOLEAN).doc("No path rather than one that breaks a constraint."))
          .build();
}
