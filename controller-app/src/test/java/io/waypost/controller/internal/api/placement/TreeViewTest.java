package io.waypost.controller.internal.api.placement;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.api.http.Fields;
import io.waypost.controller.internal.control.tree.TreeIntent;
import org.junit.jupiter.api.Test;

class TreeViewTest {
  @Test
  void showsEveryFieldThatATreeTakes() {
    assertThat(Fields.names(TreeRoutes.TreeView.class))
        .containsAll(
            TreeIntent.FORM.names().stream().filter(name -> !name.equals("currentLinks")).toList());
  }
}
