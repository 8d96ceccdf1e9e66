import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServer;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServerConfiguration;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;

/** Serves each line of a file as a Camel context, on ports that count up: RestServer FILE FIRST_PORT. */
public final class RestServer {
    public static void main(String[] args) throws Exception {
        // The servers that have started would keep the process alive after a failure.
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace();
            System.exit(1);
        });
        var port = Integer.parseInt(args[1]);
        for (var routes : Files.readAllLines(Path.of(args[0]))) {
            var camel = new DefaultCamelContext();
            camel.getPropertiesComponent().addInitialProperty("port", Integer.toString(port));
            if (routes.contains("platform-http")) {
                var server = new VertxPlatformHttpServerConfiguration();
                server.setBindHost("127.0.0.1");
                server.setBindPort(port);
                camel.addService(new VertxPlatformHttpServer(server));
            }
            PluginHelper.getRoutesLoader(camel).loadRoutes(ResourceHelper.fromString(port++ + ".yaml", routes));
            camel.start();
        }
        System.out.println("ready");
        Thread.currentThread().join();
    }
}
