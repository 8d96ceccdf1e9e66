import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.mustachejava.DefaultMustacheFactory;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import org.apache.velocity.VelocityContext;
import org.apache.velocity.app.VelocityEngine;

/** Renders templates with the variables that Camel gives them: one JSON case a line in, its result a line out. */
public final class Render {
    private static final ObjectMapper JSON = new ObjectMapper();

    public static void main(String[] args) throws Exception {
        var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = input.readLine()) != null; ) {
            var test = JSON.readTree(line);
            ObjectNode result = JSON.createObjectNode();
            try {
                result.put("body", render(test.get("scheme").asText(), test.get("template").asText()));
            } catch (RuntimeException failure) {
                result.put("exception", failure.getClass().getName());
            }
            System.out.write(JSON.writeValueAsBytes(result));
            System.out.println();
        }
    }

    @SuppressWarnings("unchecked")
    private static String render(String scheme, String template) throws IOException {
        Map<String, Object> variables = JSON.readValue(new File("message.json"), Map.class);
        var headers = new TreeMap<String, Object>(String.CASE_INSENSITIVE_ORDER);
        headers.putAll((Map<String, Object>) variables.get("headers"));
        variables.put("headers", headers);
        var out = new StringWriter();
        if (scheme.equals("mustache")) {
            new DefaultMustacheFactory(new File("files")).compile(new StringReader(template), "t.mustache").execute(out, variables);
        } else {
            var engine = new VelocityEngine();
            engine.setProperty("resource.loader.file.path", "files");
            engine.evaluate(new VelocityContext(variables), out, "t.vm", template);
        }
        return out.toString();
    }
}
