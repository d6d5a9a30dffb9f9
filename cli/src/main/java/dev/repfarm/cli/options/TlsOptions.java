package dev.repfarm.cli.options;

import dev.repfarm.coordinator.secrets.Secrets;
import dev.repfarm.coordinator.secrets.SelfSigned;
import dev.repfarm.study.faults.BadInput;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.core.net.PemKeyCertOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.X509KeyManager;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that serve the dashboard and the API over TLS. */
public final class TlsOptions {
  /** A key with its certificate, and the certificate alone in PEM. */
  public record Identity(KeyCertOptions keys, String certificate) {}

  @Option(
      names = "--tls",
      description = "Serve HTTPS with a certificate that the coordinator signs itself.")
  private boolean selfSigned;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Serve HTTPS with this certificate chain, in PEM.")
  private @Nullable Path chain;

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "Its private key, in PEM and without a passphrase.")
  private @Nullable Path key;

  public boolean isAsked() {
    return selfSigned || chain != null;
  }

  /** Null for plain HTTP. The names are those that a new certificate is made out to. */
  public @Nullable Identity identity(Vertx vertx, Secrets secrets, List<String> names) {
    if (chain == null && key == null) {
      if (!selfSigned) {
        return null;
      }
      SelfSigned own = SelfSigned.readOrCreate(secrets.file(Secrets.API_KEY), names);
      return new Identity(own.keyCertOptions(), pem(own.certificate()));
    }
    if (chain == null || key == null) {
      throw new BadInput("Give both --tls-cert and --tls-key, or --tls alone.");
    }
    PemKeyCertOptions given =
        new PemKeyCertOptions()
            .setCertValue(read("--tls-cert", chain))
            .setKeyValue(read("--tls-key", key));
    try {
      KeyStore store = given.loadKeyStore(vertx);
      String alias = store.aliases().nextElement();
      Certificate leaf = store.getCertificate(alias);
      checkPair(
          ((X509KeyManager) given.getKeyManagerFactory(vertx).getKeyManagers()[0])
              .getPrivateKey(alias),
          leaf);
      return new Identity(given, pem(leaf.getEncoded()));
    } catch (Exception e) {
      throw new BadInput(
          "%s and %s are not a certificate chain and its private key, in PEM (%s)."
              .formatted(chain, key, e.getMessage()));
    }
  }

  /** A key of another certificate would otherwise show only as handshakes that fail. */
  private static void checkPair(PrivateKey key, Certificate leaf) throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(leaf.getPublicKey());
    if (!signature.verify(signed)) {
      throw new GeneralSecurityException("the key belongs to another certificate");
    }
  }

  private static Buffer read(String option, Path file) {
    try {
      return Buffer.buffer(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new BadInput(option + ": " + file + " is missing, or this user may not read it.");
    }
  }

  private static String pem(byte[] certificate) {
    return "-----BEGIN CERTIFICATE-----\n"
        + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(certificate)
        + "\n-----END CERTIFICATE-----\n";
  }
}
