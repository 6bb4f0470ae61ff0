package dev.tintype.platform.database;

import static dev.tintype.platform.database.UrlParameters.bad;

import dev.tintype.base.settings.StartupException;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CRL;
import java.security.cert.CertStore;
import java.security.cert.CertificateFactory;
import java.security.cert.CollectionCertStoreParameters;
import java.security.cert.PKIXBuilderParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import javax.net.ssl.CertPathTrustManagerParameters;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The certificates that a URL names. As in libpq, each connection reads them, so they can turn. */
final class TlsFiles {
  private static final Logger LOG = LoggerFactory.getLogger(TlsFiles.class);
  private static final int MAX_BYTES = 16 << 20;

  /** Paths, each empty if there is none. With no roots, Java's trust store serves. */
  record Names(String roots, String revoked, String certificate, String key) {}

  private final boolean verifies;
  private final Names names;
  private final String keyPassword;
  private final boolean hasFiles;
  private @Nullable SSLContext last;
  private boolean stale;

  TlsFiles(boolean verifies, Names names, String keyPassword) {
    this.verifies = verifies;
    this.names = names;
    this.keyPassword = keyPassword;
    hasFiles = (verifies && !names.roots().isEmpty()) || !names.certificate().isEmpty();
    if (!names.revoked().isEmpty() && names.roots().isEmpty()) {
      throw bad("sslcrl needs the file of its authority in sslrootcert");
    }
    last = hasFiles ? load() : null;
  }

  /** Blocks. While the files are unusable, as halfway through a renewal, the last ones serve. */
  synchronized SSLContext current() {
    if (last == null) {
      last = load();
    } else if (hasFiles) {
      try {
        last = load();
        stale = false;
      } catch (StartupException e) {
        if (!stale) {
          LOG.warn("{}. Going on with the files as they last were", e.getMessage());
        }
        stale = true;
      }
    }
    return last;
  }

  private SSLContext load() {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(identity(), trust(), null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw bad("cannot set TLS up: " + e.getMessage());
    }
  }

  private TrustManager[] trust() throws GeneralSecurityException {
    if (!verifies) {
      return InsecureTrustManagerFactory.INSTANCE.getTrustManagers();
    }
    TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
    if (names.roots().isEmpty()) {
      factory.init((KeyStore) null);
      return factory.getTrustManagers();
    }
    PKIXBuilderParameters path =
        new PKIXBuilderParameters(
            certificates("sslrootcert", names.roots()).stream()
                .map(root -> new TrustAnchor(root, null))
                .collect(Collectors.toSet()),
            null);
    path.setRevocationEnabled(!names.revoked().isEmpty());
    if (path.isRevocationEnabled()) {
      path.addCertStore(
          CertStore.getInstance("Collection", new CollectionCertStoreParameters(revocations())));
    }
    factory.init(new CertPathTrustManagerParameters(path));
    return factory.getTrustManagers();
  }

  private KeyManager[] identity() throws GeneralSecurityException, IOException {
    if (names.certificate().isEmpty()) {
      return new KeyManager[0];
    }
    List<X509Certificate> chain = certificates("sslcert", names.certificate());
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    store.setKeyEntry(
        "client",
        ClientKey.read(read("sslkey", names.key()), keyPassword, chain.getFirst().getPublicKey()),
        new char[0],
        chain.toArray(X509Certificate[]::new));
    KeyManagerFactory factory = KeyManagerFactory.getInstance("SunX509");
    factory.init(store, new char[0]);
    return factory.getKeyManagers();
  }

  private Collection<? extends CRL> revocations() {
    try {
      Collection<? extends CRL> lists =
          CertificateFactory.getInstance("X.509")
              .generateCRLs(new ByteArrayInputStream(read("sslcrl", names.revoked())));
      if (lists.isEmpty()) {
        throw new GeneralSecurityException();
      }
      return lists;
    } catch (GeneralSecurityException _) {
      throw bad("sslcrl " + names.revoked() + " holds no revocation list");
    }
  }

  private static List<X509Certificate> certificates(String parameter, String file) {
    try {
      byte[] content = read(parameter, file);
      // A PEM file may hold a key too, which the factory would stumble over.
      List<byte[]> blocks = ClientKey.blocks(content, "CERTIFICATE");
      CertificateFactory factory = CertificateFactory.getInstance("X.509");
      List<X509Certificate> found = new ArrayList<>();
      for (byte[] block : blocks.isEmpty() ? List.of(content) : blocks) {
        found.add((X509Certificate) factory.generateCertificate(new ByteArrayInputStream(block)));
      }
      return found;
    } catch (GeneralSecurityException | IllegalArgumentException _) {
      throw bad(parameter + " " + file + " holds no certificate");
    }
  }

  private static byte[] read(String parameter, String file) {
    try (InputStream in = Files.newInputStream(Path.of(file))) {
      return in.readNBytes(MAX_BYTES);
    } catch (IOException | InvalidPathException _) {
      // Some drivers take the key itself here.
      throw bad("cannot read " + parameter + (file.contains("-----") ? " as a path" : " " + file));
    }
  }
}
