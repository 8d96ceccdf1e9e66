import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** Makes a topic and fills it. Arguments: the broker, the topic, its partitions, the records, the bytes of each. */
public class FillTopic {
    public static void main(String[] arguments) throws Exception {
        Map<String, Object> settings = Map.of("bootstrap.servers", arguments[0]);
        String topic = arguments[1];
        int partitions = Integer.parseInt(arguments[2]);
        int records = Integer.parseInt(arguments[3]);
        String body = "x".repeat(Integer.parseInt(arguments[4]));
        try (var admin = Admin.create(settings)) {
            admin.createTopics(List.of(new NewTopic(topic, partitions, (short) 1))).all().get();
        }
        try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            // The first record of each partition waits for its leader, so that none of the rest is refused.
            for (int number = 0; number < records; number++) {
                var sent = producer.send(new ProducerRecord<>(topic, number % partitions, "key-" + number, body),
                        (written, failure) -> {
                            if (failure != null) {
                                failure.printStackTrace();
                                Runtime.getRuntime().halt(1);
                            }
                        });
                if (number < partitions) {
                    sent.get();
                }
            }
        }
    }
}
