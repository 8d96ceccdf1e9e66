import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.camel.component.http.HttpComponent;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServer;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServerConfiguration;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;

/** Serves routes on Apache Camel: WireServer FILE PORT. Each line of the file is one route. */
public final class WireServer {
    public static void main(String[] args) throws Exception {
        var server = new VertxPlatformHttpServerConfiguration();
        server.setBindHost("127.0.0.1");
        server.setBindPort(Integer.parseInt(args[1]));
        var camel = new DefaultCamelContext();
        camel.addService(new VertxPlatformHttpServer(server));

        // Cookies would carry one case into the next, and each hidden retry waits for a second.
        var client = camel.getComponent("http", HttpComponent.class);
        client.setCookieManagementDisabled(true);
        client.setAutomaticRetriesDisabled(true);
        camel.start();

        // One by one, so that a route which Camel refuses spoils only its own case.
        var number = 0;
        for (var route : Files.readAllLines(Path.of(args[0]))) {
            try {
                PluginHelper.getRoutesLoader(camel).loadRoutes(ResourceHelper.fromString(number++ + ".yaml", route));
            } catch (Exception refused) {
                System.err.println("Camel refuses " + route);
            }
        }
        Thread.currentThread().join();
    }
}
