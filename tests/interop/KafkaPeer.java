import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.impl.DefaultCamelContext;

/**
 * Writes a record for each key, then prints the records of some topics, a line each and sorted.
 *
 * <p>Arguments: the broker, the keys, the topic to write, and the topics to read, which must each
 * get one record for each key. Lists are apart by commas, and keys are URL-encoded.
 */
public class KafkaPeer {
    private static final long PATIENCE_MS = 120_000;

    public static void main(String[] arguments) throws Exception {
        String options = "?brokers=" + arguments[0];
        String[] keys = java.net.URLDecoder.decode(arguments[1], StandardCharsets.UTF_8).split(",");
        int expected = keys.length * arguments[3].split(",").length;
        var lines = new TreeSet<String>();
        try (var camel = new DefaultCamelContext()) {
            camel.start();
            var producer = camel.createProducerTemplate();
            for (String key : keys) {
                Map<String, Object> headers = Map.of("CamelKafkaKey", key, "CamelOwn", "dropped",
                        "text", "é ✓", "flag", true, "int", -7, "long", 7L, "double", 1.5);
                producer.sendBodyAndHeaders("kafka:" + arguments[2] + options, "Grüße, " + key, headers);
            }
            var consumer = camel.createConsumerTemplate();
            String source = "kafka:" + arguments[3] + options + "&autoOffsetReset=earliest&pollTimeoutMs=200";
            while (lines.size() < expected) {
                Exchange exchange = consumer.receive(source, PATIENCE_MS);
                if (exchange == null) {
                    throw new IllegalStateException("only these came: " + lines);
                }
                lines.add(describe(exchange.getMessage()));
            }
        }
        lines.forEach(new PrintStream(System.out, true, StandardCharsets.UTF_8)::println);
    }

    private static String describe(Message message) {
        var headers = new TreeMap<String, String>();
        message.getHeaders().forEach((name, value) -> {
            if (value instanceof byte[] bytes) {
                headers.put(name, HexFormat.of().formatHex(bytes));
            }
        });
        return "%s %s %s %s %s".formatted(message.getHeader("CamelKafkaTopic"),
                message.getHeader("CamelKafkaPartition"), message.getHeader("CamelKafkaKey"),
                message.getBody(), headers);
    }
}
