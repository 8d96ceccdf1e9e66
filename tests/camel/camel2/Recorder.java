import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.*;
import net.sf.json.JSONSerializer;
import net.sf.json.xml.XMLSerializer;
import org.apache.camel.*;
import org.apache.camel.impl.*;
import org.apache.camel.spi.DataFormat;
import org.apache.camel.spi.DataFormatFactory;

/**
 * Runs route tests on Camel 2, whose Java API differs too much to share the main recorder: one JSON test a line in,
 * what Camel did a line out. It knows only XML `sources`, and stubs that set a body or throw one exception.
 */
@SuppressWarnings("deprecation")
public final class Recorder {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final JsonNode test;
    private final DefaultCamelContext camel = new DefaultCamelContext(new SimpleRegistry());
    private final ArrayNode calls = JSON.createArrayNode();

    private Recorder(JsonNode test) {
        this.test = test;
    }

    public static void main(String[] args) throws Exception {
        // This JAXB otherwise defines classes in a way that Java 17 forbids.
        System.setProperty("com.sun.xml.bind.v2.bytecode.ClassTailor.noOptimize", "true");
        var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = input.readLine()) != null; ) {
            System.out.write(JSON.writeValueAsBytes(new Recorder(JSON.readTree(line)).record()));
            System.out.println();
        }
        System.exit(0);
    }

    private ObjectNode record() throws Exception {
        try {
            return run();
        } catch (Exception refusal) {
            return JSON.createObjectNode().put("error", refusal.toString());
        } finally {
            camel.stop();
        }
    }

    private ObjectNode run() throws Exception {
        camel.disableJMX();
        camel.setUseBreadcrumb(false);
        camel.getRegistry(SimpleRegistry.class).put("xmljson", (DataFormatFactory) XmlJson::new);
        camel.addComponent("mock", new Stubs());
        for (var source : test.get("sources")) {
            var xml = new ByteArrayInputStream(source.get("content").asText().getBytes(StandardCharsets.UTF_8));
            camel.addRouteDefinitions(camel.loadRoutesDefinition(xml).getRoutes());
        }
        camel.start();
        var result = JSON.createObjectNode();
        result.set("calls", calls);
        var replies = result.putArray("replies");
        var template = camel.createProducerTemplate();
        for (var message : test.get("send")) {
            var pattern = ExchangePattern.valueOf(message.path("pattern").asText("InOnly"));
            var exchange = template.send(message.get("to").asText(), pattern, it -> fill(it, message));
            var reply = message(exchange);
            if (exchange.getException() != null) reply.put("exception", text(exchange.getException()));
            replies.add(reply);
        }
        if (test.toString().matches("(?s).*(seda:|vm:|wireTap).*")) Thread.sleep(800);
        return result;
    }

    private static void fill(Exchange exchange, JsonNode message) {
        if (message.has("body")) exchange.getIn().setBody(message.get("body").asText());
        message.path("headers").fields().forEachRemaining(it -> exchange.getIn().setHeader(it.getKey(), it.getValue().asText()));
    }

    private synchronized void call(String uri, Exchange exchange) throws Exception {
        calls.addObject().put("to", uri).setAll(message(exchange));
        var answer = test.path("stubs").path(uri).path(0);
        fill(exchange, answer);
        if (answer.has("throw")) {
            var parts = answer.get("throw").asText().split(": ", 2);
            throw (Exception) Class.forName(parts[0]).getConstructor(String.class).newInstance(parts[1]);
        }
    }

    private static ObjectNode message(Exchange exchange) {
        var message = exchange.hasOut() ? exchange.getOut() : exchange.getIn();
        var seen = JSON.createObjectNode().put("body", message.getBody(String.class));
        var names = new TreeSet<>(message.getHeaders().keySet());
        // Only Camel 2 marks a failed message that was never redelivered.
        if (Boolean.FALSE.equals(message.getHeader(Exchange.REDELIVERED))) {
            names.removeAll(List.of(Exchange.REDELIVERED, Exchange.REDELIVERY_COUNTER));
        }
        for (var name : names) {
            var value = message.getHeader(name, String.class);
            if (value != null) seen.with("headers").put(name, value);
        }
        return seen;
    }

    /** Keeps a message only where the test wrote it. */
    private String text(Exception thrown) {
        var message = thrown.getMessage();
        boolean written = message != null && test.toString().contains(message);
        return thrown.getClass().getName() + (written ? ": " + message : "");
    }

    /** Stands in for camel-xmljson, whose jar could not be had. Camel sets its options on json-lib's own class. */
    public static final class XmlJson extends XMLSerializer implements DataFormat {
        XmlJson() {
            setTypeHints("NO");
        }

        public void setTypeHints(String hints) {
            setTypeHintsEnabled(!hints.equals("NO"));
            setTypeHintsCompatibility(hints.equals("YES"));
        }

        public void setRemoveNamespacePrefixes(boolean removes) {
            setRemoveNamespacePrefixFromElements(removes);
        }

        public void setExpandableProperties(List<String> names) {
            setExpandableProperties(names.toArray(String[]::new));
        }

        public void marshal(Exchange exchange, Object body, OutputStream out) throws Exception {
            out.write(read(exchange.getIn().getBody(String.class)).toString().getBytes(StandardCharsets.UTF_8));
        }

        public Object unmarshal(Exchange exchange, InputStream in) throws Exception {
            return write(JSONSerializer.toJSON(new String(in.readAllBytes(), StandardCharsets.UTF_8)));
        }
    }

    private final class Stubs extends DefaultComponent {
        @Override
        protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
            return new ProcessorEndpoint(uri, this, exchange -> call("mock:" + name, exchange));
        }
    }
}
