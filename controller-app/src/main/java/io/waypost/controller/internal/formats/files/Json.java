package io.waypost.controller.internal.formats.files;

import io.waypost.controller.internal.formats.failure.Refusal.Kind;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * JSON text to trees and back. It uses Jackson's parser and tree but no mapper, whose set-up would
 * take a third of a second from every command. Comments and trailing commas are allowed.
 */
public final class Json {
  static final int MAX_DEPTH = 64;

  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxNumberLength(64)
                  .build())
          .build();

  public static ObjectNode object() {
    return NODES.objectNode();
  }

  public static ArrayNode array() {
    return NODES.arrayNode();
  }

  /** Sets the field at a path such as {@code bounds.hops}, making the objects on the way. */
  public static void set(ObjectNode object, String path, JsonNode value) {
    String[] steps = path.split("\\.", 2);
    if (steps.length == 1) {
      object.set(path, value);
    } else {
      set(
          object.get(steps[0]) instanceof ObjectNode inner ? inner : object.putObject(steps[0]),
          steps[1],
          value);
    }
  }

  /** The one value in the text. */
  public static JsonNode parse(String text) {
    return parse(null, text, null);
  }

  /** The values of a file that holds one after another, such as one a line. */
  static List<JsonNode> parseAll(TextFile file) {
    return parsing(
        file.name(),
        file.text(),
        parser -> {
          List<JsonNode> values = new ArrayList<>();
          while (parser.nextToken() != null) {
            values.add(tree(parser, null));
          }
          return values;
        });
  }

  /** The one value in the text, with its top-level list {@code skipped} left empty. */
  static JsonNode parse(@Nullable String file, String text, @Nullable String skipped) {
    return parsing(
        file,
        text,
        parser -> {
          if (parser.nextToken() == null) {
            throw new BadInputException(Kind.MALFORMED, file, 0, "", "is empty");
          }
          JsonNode value = tree(parser, skipped);
          if (parser.nextToken() != null) {
            throw fault(parser, "there is more after the end of the first JSON value");
          }
          return value;
        });
  }

  /** Hands over the items of a top-level list one by one, so that no tree holds them all. */
  static void forEachItem(TextFile file, String list, ObjIntConsumer<JsonNode> action) {
    parsing(
        file.name(),
        file.text(),
        parser -> {
          parser.nextToken();
          while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
            boolean wanted = parser.currentName().equals(list);
            if (parser.nextToken() == JsonToken.START_ARRAY && wanted) {
              for (int i = 0; parser.nextToken() != JsonToken.END_ARRAY; i++) {
                action.accept(tree(parser, null), i);
              }
            } else {
              parser.skipChildren();
            }
          }
          return list;
        });
  }

  /** The value on one line. */
  public static String text(JsonNode value) {
    return text(value, ObjectWriteContext.empty());
  }

  /** The value indented for people. */
  public static String indented(JsonNode value) {
    var printer =
        new DefaultPrettyPrinter(
                Separators.createDefaultInstance()
                    .withObjectNameValueSpacing(Separators.Spacing.AFTER)
                    .withArrayEmptySeparator("")
                    .withObjectEmptySeparator(""))
            .withObjectIndenter(new DefaultIndenter("  ", "\n"));
    var context =
        new ObjectWriteContext.Base() {
          @Override
          public PrettyPrinter getPrettyPrinter() {
            return printer;
          }
        };
    return text(value, context);
  }

  private static String text(JsonNode value, ObjectWriteContext context) {
    var text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(context, text)) {
      write(value, out);
    }
    return text.toString();
  }

  private static void write(JsonNode value, JsonGenerator out) {
    if (value.isObject()) {
      out.writeStartObject();
      value.forEachEntry((name, field) -> write(field, out.writeName(name)));
      out.writeEndObject();
    } else if (value.isArray()) {
      out.writeStartArray();
      value.forEach(item -> write(item, out));
      out.writeEndArray();
    } else if (value.isString()) {
      out.writeString(value.stringValue());
    } else if (value.isNumber()) {
      out.writeNumber(value.asString());
    } else if (value.isBoolean()) {
      out.writeBoolean(value.booleanValue());
    } else {
      out.writeNull();
    }
  }

  private static <T> T parsing(@Nullable String file, String text, Function<JsonParser, T> work) {
    JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), text);
    try (parser) {
      return work.apply(parser);
    } catch (JacksonException e) {
      var place = e.getLocation() != null ? e.getLocation() : parser.currentLocation();
      throw new BadInputException(
          Kind.MALFORMED, file, place.getLineNr(), "", "not JSON: " + cause(e));
    } catch (NumberFormatException e) {
      throw fault(parser, "a number is out of range").at(file, 0);
    } catch (BadInputException e) {
      throw e.at(file, 0);
    }
  }

  private static String cause(JacksonException e) {
    if (e instanceof UnexpectedEndOfInputException) {
      return "it ends before every bracket and quote is closed";
    }
    if (e instanceof StreamConstraintsException) {
      return "nested more than " + MAX_DEPTH + " deep, or a number or text is far too long";
    }
    // What follows these words is advice to programmers.
    String message = String.valueOf(e.getOriginalMessage());
    return Quoting.printable(message.split(": enable `| \\(for |: was expecting \\(JSON", 2)[0]);
  }

  private static JsonNode tree(JsonParser parser, @Nullable String skipped) {
    return switch (parser.currentToken()) {
      case START_OBJECT -> fields(parser, skipped);
      case START_ARRAY -> {
        ArrayNode items = array();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(tree(parser, null));
        }
        yield items;
      }
      case VALUE_STRING -> NODES.stringNode(parser.getString());
      case VALUE_NUMBER_INT ->
          switch (parser.getNumberType()) {
            case INT -> NODES.numberNode(parser.getIntValue());
            case LONG -> NODES.numberNode(parser.getLongValue());
            default -> NODES.numberNode(parser.getBigIntegerValue());
          };
      case VALUE_NUMBER_FLOAT -> NODES.numberNode(parser.getDecimalValue());
      case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(parser.getBooleanValue());
      default -> NODES.nullNode();
    };
  }

  private static JsonNode fields(JsonParser parser, @Nullable String skipped) {
    var object = new LocatedObject(parser.currentTokenLocation().getLineNr());
    while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
      String name = parser.currentName();
      int line = parser.currentTokenLocation().getLineNr();
      if (object.has(name)) {
        throw fault(parser, "the field " + Quoting.quote(name) + " is given twice");
      }
      if (parser.nextToken() == JsonToken.START_ARRAY && name.equals(skipped)) {
        parser.skipChildren();
        object.add(name, array(), line);
      } else {
        object.add(name, tree(parser, null), line);
      }
    }
    return object;
  }

  private static BadInputException fault(JsonParser parser, String reason) {
    return new BadInputException(
        Kind.MALFORMED, null, parser.currentTokenLocation().getLineNr(), "", reason);
  }
}
