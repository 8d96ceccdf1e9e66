import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.impl.DefaultCamelContext;

/** Reads one case a line, sends it to Camel's `xslt:` endpoint, and prints the outcome. Its argument is an empty folder. */
public class Recorder {
    static final ObjectMapper JSON = new ObjectMapper();

    public static void main(String[] arguments) throws Exception {
        var out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        System.setOut(System.err);
        try (var camel = new DefaultCamelContext()) {
            camel.start();
            var sender = camel.createProducerTemplate();
            var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
            for (String line; (line = in.readLine()) != null; ) {
                var folder = Files.createTempDirectory(Path.of(arguments[0]), "case");
                out.println(run(camel, sender, JSON.readTree(line), folder));
            }
        }
    }

    static ObjectNode run(CamelContext camel, ProducerTemplate sender, JsonNode test, Path folder) throws Exception {
        for (var file : test.get("files").properties()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue().asText());
        }
        var outcome = JSON.createObjectNode();
        Endpoint endpoint;
        try {
            endpoint = camel.getEndpoint("xslt:file:" + folder.resolve("main.xsl") + test.path("options").asText());
        } catch (RuntimeException refusal) {
            return outcome.put("refused", true);
        }
        Exchange exchange = endpoint.createExchange();
        String body = test.get("body").textValue();
        exchange.getIn().setBody(test.has("charset") ? body.getBytes(test.get("charset").asText()) : body);
        values(test, "headers").forEach(exchange.getIn()::setHeader);
        values(test, "properties").forEach(exchange::setProperty);
        values(test, "variables").forEach(exchange::setVariable);
        sender.send(endpoint, exchange);
        if (exchange.getException() != null) {
            outcome.put("exception", exchange.getException().getClass().getName());
        } else if (exchange.getMessage().getBody() instanceof byte[] bytes) {
            outcome.put("bytes", new String(bytes, StandardCharsets.ISO_8859_1));
        } else {
            outcome.put("body", exchange.getMessage().getBody(String.class));
        }
        if (exchange.getProperty(Exchange.XSLT_WARNING) instanceof Exception warning) {
            outcome.put("warning", warning.getMessage());
        }
        return outcome;
    }

    @SuppressWarnings("unchecked")
    static Map<String, Object> values(JsonNode test, String name) {
        return test.has(name) ? JSON.convertValue(test.get(name), Map.class) : Map.of();
    }
}
