package io.waypost.controller.internal.formats.json;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.lang.reflect.Constructor;
import java.lang.reflect.Parameter;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.JacksonAnnotationIntrospector;

/** Holds JSON to a record's declared nullness, so that no null gets past the API. */
final class NullnessIntrospector extends JacksonAnnotationIntrospector {
  private static final long serialVersionUID = 1;

  @Override
  public JsonSetter.Value findSetterInfo(MapperConfig<?> config, Annotated member) {
    if (!(member instanceof AnnotatedParameter annotated)
        || !(annotated.getMember() instanceof Constructor<?> constructor)
        || !constructor.getDeclaringClass().isRecord()
        || member.hasAnnotation(JsonSetter.class)) {
      return super.findSetterInfo(config, member);
    }
    Parameter parameter = constructor.getParameters()[annotated.getIndex()];
    Class<?> type = parameter.getType();
    Nulls whenAbsent;
    if (parameter.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
      whenAbsent = Nulls.SET;
    } else if (type == boolean.class
        || Collection.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type)) {
      whenAbsent = Nulls.AS_EMPTY;
    } else {
      whenAbsent = Nulls.FAIL;
    }
    return JsonSetter.Value.construct(whenAbsent, Nulls.FAIL);
  }
}
