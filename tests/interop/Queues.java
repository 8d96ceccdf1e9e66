import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.camel.Message;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.jms.JmsComponent;
import org.apache.camel.component.springrabbit.SpringRabbitMQComponent;
import org.apache.camel.impl.DefaultCamelContext;
import org.springframework.amqp.rabbit.connection.CachingConnectionFactory;

/**
 * Sends messages to the queue to_sarban and prints what comes back on to_camel. Then it makes a request on
 * ask_sarban, and answers those on ask_camel meanwhile. Arguments: jms|rabbitmq HOST PORT USER PASSWORD.
 */
public class Queues {
    public static void main(String[] args) throws Exception {
        var camel = new DefaultCamelContext();
        var isJms = args[0].equals("jms");
        UnaryOperator<String> from = queue -> isJms ? "jms:" + queue : "spring-rabbitmq:default?autoDeclare=false&queues=" + queue;
        UnaryOperator<String> to = queue -> isJms ? "jms:" + queue : "spring-rabbitmq:default?routingKey=" + queue;
        var headers = new HashMap<String, Object>(Map.of("text", "größer", "count", 7, "big", 1L << 40, "ratio", 0.5, "urgent", true, "trace-id.low", "t1"));
        Object[] bodies = {"Grüße ✓", new byte[] {-1, 0, 65}, "x".repeat(300_000)};
        if (isJms) {
            var factory = new ActiveMQConnectionFactory("tcp://" + args[1] + ":" + args[2], args[3], args[4]);
            camel.addComponent("jms", JmsComponent.jmsComponent(factory));
            headers.putAll(Map.of("JMSCorrelationID", "c1", "JMSType", "order", "JMSXGroupID", "g1"));
            bodies = new Object[] {bodies[0], bodies[1], bodies[2], Map.of("id", 17, "name", "a"), null};
        } else {
            var factory = new CachingConnectionFactory(args[1], Integer.parseInt(args[2]));
            factory.setUsername(args[3]);
            factory.setPassword(args[4]);
            var component = new SpringRabbitMQComponent();
            component.setConnectionFactory(factory);
            camel.addComponent("spring-rabbitmq", component);
            headers.putAll(Map.of("CamelSpringRabbitmqCorrelationId", "c1", "CamelSpringRabbitmqType", "order"));
        }
        camel.addRoutes(new RouteBuilder() {
            @Override
            public void configure() {
                from(from.apply("to_camel")).process(exchange -> print(exchange.getMessage(), headers)).to("mock:back");
                from(from.apply("ask_camel")).setBody(simple("Camel heard <${body}>"));
            }
        });
        camel.start();

        var back = camel.getEndpoint("mock:back", org.apache.camel.component.mock.MockEndpoint.class);
        back.expectedMessageCount(bodies.length);
        back.setResultWaitTime(120_000);
        var producer = camel.createProducerTemplate();
        var status = 1;
        try {
            for (var body : bodies) {
                producer.sendBodyAndHeaders(to.apply("to_sarban"), body, headers);
            }
            back.assertIsSatisfied();
            System.out.println("reply " + producer.requestBody(to.apply("ask_sarban"), "hello", String.class));
            status = 0;
        } catch (Exception | AssertionError failure) {
            failure.printStackTrace();
        }
        // The clients' threads would keep the program alive.
        System.exit(status);
    }

    /** The body, then each header that is not the one sent, in value or in type. */
    static void print(Message message, Map<String, Object> sent) {
        var changed = new TreeMap<String, Object>();
        sent.forEach((name, value) -> {
            if (!value.equals(message.getHeader(name))) {
                changed.put(name, message.getHeader(name));
            }
        });
        changed.put("added-by.sarban", message.getHeader("added-by.sarban"));
        var body = message.getBody();
        var shown = body instanceof byte[] bytes ? "bytes " + Arrays.toString(bytes)
                : body instanceof Map<?, ?> map ? "map " + new TreeMap<>(map)
                : body instanceof String text ? "text " + (text.length() > 99 ? text.length() : text)
                : String.valueOf(body);
        System.out.println(shown + " " + changed);
    }
}
