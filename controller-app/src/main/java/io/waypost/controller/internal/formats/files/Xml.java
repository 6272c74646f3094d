package io.waypost.controller.internal.formats.files;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads XML without DTDs, so that a file can neither name other files nor expand without end. */
public final class Xml {
  /** Walks a document. */
  public interface Walk {
    void over(XMLStreamReader xml) throws XMLStreamException;
  }

  /** An element with all that it holds. Names are without their namespaces. */
  public record Element(
      String name, int line, Map<String, String> attributes, String text, List<Element> children) {
    public List<Element> all(String child) {
      return children.stream().filter(each -> each.name.equals(child)).toList();
    }

    /** The text of the first such child, or nothing. */
    public String textOf(String child) {
      List<Element> found = all(child);
      return found.isEmpty() ? "" : found.get(0).text.strip();
    }

    public String attribute(String attribute) {
      return attributes.getOrDefault(attribute, "");
    }
  }

  /** The name of the outermost element. */
  public static String root(TextFile file) {
    var root = new StringBuilder();
    walk(
        file,
        "XML",
        xml -> {
          while (root.isEmpty() && xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT) {
              root.append(xml.getLocalName());
            }
          }
        });
    return root.toString();
  }

  /** Hands over the elements with these names one by one, so that no tree holds them all. */
  public static void forEach(TextFile file, Set<String> names, Consumer<Element> action) {
    walk(
        file,
        "XML",
        xml -> {
          while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT
                && names.contains(xml.getLocalName())) {
              action.accept(element(file, xml, 0));
            }
          }
        });
  }

  /** Errors say that the file is not {@code format}. */
  public static void walk(TextFile file, String format, Walk walk) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // The declaration must come first, so blank lines before it move to after it.
    int blankLines = (int) file.text().lines().takeWhile(String::isBlank).count();
    String text = file.text().stripLeading().replaceFirst(">", ">" + "\n".repeat(blankLines));
    try {
      walk.over(factory.createXMLStreamReader(new StringReader(text)));
    } catch (XMLStreamException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
      throw file.malformed(
          e.getLocation() == null ? 0 : e.getLocation().getLineNumber(),
          "not " + format + ": " + Quoting.printable(cause));
    }
  }

  private static Element element(TextFile file, XMLStreamReader xml, int depth)
      throws XMLStreamException {
    String name = xml.getLocalName();
    int line = xml.getLocation().getLineNumber();
    if (depth > Json.MAX_DEPTH) {
      throw file.malformed(line, "nested more than " + Json.MAX_DEPTH + " deep");
    }
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
    }
    var text = new StringBuilder();
    List<Element> children = new ArrayList<>();
    for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        children.add(element(file, xml, depth + 1));
      } else if (xml.hasText() && event != XMLStreamConstants.COMMENT) {
        text.append(xml.getText());
      }
    }
    return new Element(name, line, attributes, text.toString(), children);
  }
}
