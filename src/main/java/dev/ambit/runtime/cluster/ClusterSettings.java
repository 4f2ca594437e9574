package dev.ambit.runtime.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * How other replicas reach this one. They learn of each other through the database.
 *
 * @param port 0 for any that is free
 * @param bindHost where to listen, if not on {@code host}
 * @param bindPort where to listen, if not on {@code port}
 */
@ConfigurationProperties("ambit.cluster")
public record ClusterSettings(
        @DefaultValue("127.0.0.1") String host,
        @DefaultValue("0") int port,
        @DefaultValue("") String bindHost,
        @Nullable Integer bindPort,
        @Nullable Tls tls) {
    /**
     * The PEM files with which replicas prove themselves to each other.
     *
     * @param certificate this replica's, followed by those of any intermediate authorities
     * @param authority one or more that are trusted
     */
    record Tls(
            @DefaultValue("") String certificate,
            @DefaultValue("") String privateKey,
            @DefaultValue("") String authority) {
        Tls {
            for (String file : List.of(certificate, privateKey, authority)) {
                if (!Files.isRegularFile(Path.of(file))) {
                    throw new IllegalArgumentException("ambit.cluster.tls needs certificate, private-key and authority"
                            + " to name PEM files, and '" + file + "' is no file.");
                }
            }
        }
    }

    Config toPekko() {
        Map<String, Object> artery = new HashMap<>();
        artery.put("canonical.hostname", host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host);
        artery.put("canonical.port", port);
        artery.put("bind.hostname", bindHost);
        artery.put("bind.port", bindPort == null ? "" : bindPort);
        if (tls != null) {
            artery.put("transport", "tls-tcp");
            artery.put("ssl.ssl-engine-provider", ClusterTls.class.getName());
            artery.put("ssl.ambit.certificate", tls.certificate());
            artery.put("ssl.ambit.private-key", tls.privateKey());
            artery.put("ssl.ambit.authority", tls.authority());
        }
        ClassLoader loader = ClusterSettings.class.getClassLoader();
        Config own = ConfigFactory.parseMap(artery).atPath("pekko.remote.artery");
        return ConfigFactory.load(loader, own.withFallback(ConfigFactory.parseResources(loader, "cluster.conf")));
    }
}
