package io.waypost.controller.internal.formats.json;

import java.util.Collection;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.util.NameTransformer;
import tools.jackson.databind.util.TokenBuffer;

/** Blames a missing field on the mistyped one beside it, which Jackson would come to later. */
final class TyposFirst extends DelegatingDeserializer {
  private TyposFirst(ValueDeserializer<?> record) {
    super(record);
  }

  static JacksonModule module() {
    return new SimpleModule("typos-first").setDeserializerModifier(new ForRecords());
  }

  @Override
  protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> record) {
    return new TyposFirst(record);
  }

  @Override
  @SuppressWarnings("unchecked") // Jackson's own signatures disagree.
  public ValueDeserializer<Object> unwrappingDeserializer(
      DeserializationContext context, NameTransformer names) {
    return (ValueDeserializer<Object>) _delegatee.unwrappingDeserializer(context, names);
  }

  @Override
  public Object deserialize(JsonParser parser, DeserializationContext context) {
    Collection<Object> known = getKnownPropertyNames();
    if (known == null || !parser.isExpectedStartObjectToken()) {
      return super.deserialize(parser, context);
    }
    TokenBuffer object = context.bufferAsCopyOfValue(parser);
    try {
      return super.deserialize(object.asParserOnFirstToken(context), context);
    } catch (InvalidNullException missing) {
      JsonParser fields = object.asParserOnFirstToken(context);
      while (fields.nextToken() == JsonToken.PROPERTY_NAME) {
        if (!known.contains(fields.currentName())) {
          throw UnrecognizedPropertyException.from(
              fields, handledType(), fields.currentName(), known);
        }
        fields.nextToken();
        fields.skipChildren();
      }
      throw missing;
    }
  }

  private static final class ForRecords extends ValueDeserializerModifier {
    private static final long serialVersionUID = 1;

    @Override
    public ValueDeserializer<?> modifyDeserializer(
        DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> given) {
      return bean.getBeanClass().isRecord() ? new TyposFirst(given) : given;
    }
  }
}
