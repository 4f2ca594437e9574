package dev.ambit.runtime.cluster;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.typesafe.config.Config;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.remote.artery.tcp.SSLEngineProvider;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemContent;
import org.springframework.boot.ssl.pem.PemSslStore;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import scala.Option;

/**
 * Mutual TLS between replicas. Pekko's own providers read only the first certificate of a PEM file, which rules out
 * intermediate authorities and bundles. Pekko makes this one by its name.
 */
public final class ClusterTls implements SSLEngineProvider {
    private static final String SETTINGS = "pekko.remote.artery.ssl.ambit";

    /** Files are read again after this, so that renewed certificates need no restart. */
    private static final Duration FRESH_FOR = Duration.ofMinutes(5);

    private static final int DNS_NAME = 2;

    private record Identity(SSLContext context, Set<String> names) {}

    private final ClusterSettings.Tls files;
    private final LoadingCache<ClusterSettings.Tls, Identity> identities = Caffeine.newBuilder()
            .refreshAfterWrite(FRESH_FOR)
            .executor(Runnable::run)
            .build(ClusterTls::read);

    public ClusterTls(ActorSystem system) {
        Config own = system.settings().config().getConfig(SETTINGS);
        files = new ClusterSettings.Tls(
                own.getString("certificate"), own.getString("private-key"), own.getString("authority"));
        identities.put(files, read(files));
    }

    private static Identity read(ClusterSettings.Tls files) {
        try {
            List<X509Certificate> chain =
                    PemContent.load(Path.of(files.certificate())).getCertificates();
            PrivateKey key = PemContent.load(Path.of(files.privateKey())).getPrivateKey();
            List<X509Certificate> authorities =
                    PemContent.load(Path.of(files.authority())).getCertificates();
            var stores = new PemSslStoreBundle(PemSslStore.of(chain, key), PemSslStore.of(authorities, null));
            return new Identity(SslBundle.of(stores).createSslContext(), names(chain.get(0)));
        } catch (IOException | GeneralSecurityException | IllegalStateException e) {
            throw new IllegalArgumentException(
                    "The PEM files of ambit.cluster.tls cannot be used: " + e.getMessage(), e);
        }
    }

    /** Its common names and its DNS names. */
    private static Set<String> names(X509Certificate certificate) throws GeneralSecurityException {
        Set<String> names = new HashSet<>();
        try {
            new LdapName(certificate.getSubjectX500Principal().getName())
                    .getRdns().stream()
                            .filter(part -> part.getType().equalsIgnoreCase("CN"))
                            .forEach(part -> names.add(part.getValue().toString()));
        } catch (InvalidNameException e) {
            throw new CertificateParsingException(e);
        }
        Collection<List<?>> alternatives = certificate.getSubjectAlternativeNames();
        if (alternatives != null) {
            alternatives.stream()
                    .filter(entry -> entry.get(0).equals(DNS_NAME))
                    .forEach(entry -> names.add(entry.get(1).toString()));
        }
        return names;
    }

    @Override
    public SSLEngine createServerSSLEngine(String host, int port) {
        SSLEngine engine = identities.get(files).context().createSSLEngine(host, port);
        engine.setUseClientMode(false);
        engine.setNeedClientAuth(true);
        return engine;
    }

    @Override
    public SSLEngine createClientSSLEngine(String host, int port) {
        SSLEngine engine = identities.get(files).context().createSSLEngine(host, port);
        engine.setUseClientMode(true);
        return engine;
    }

    @Override
    public Option<Throwable> verifyClientSession(String host, SSLSession session) {
        return verify(session);
    }

    @Override
    public Option<Throwable> verifyServerSession(String host, SSLSession session) {
        return verify(session);
    }

    /** An authority may vouch for other services too, so a peer must also share a name with this replica. */
    private Option<Throwable> verify(SSLSession session) {
        try {
            Set<String> own = identities.get(files).names();
            Set<String> theirs = names((X509Certificate) session.getPeerCertificates()[0]);
            return Collections.disjoint(own, theirs)
                    ? Option.apply(new SSLPeerUnverifiedException("A peer's certificate has none of the names " + own))
                    : Option.empty();
        } catch (SSLPeerUnverifiedException | GeneralSecurityException e) {
            return Option.apply(e);
        }
    }
}
