package dev.repfarm.coordinator.secrets;

import dev.repfarm.study.faults.BadInput;
import io.vertx.core.net.KeyCertOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;

/** A private key and a certificate that it signed itself, kept together in one secret PEM file. */
public final class SelfSigned {
  private final byte[] certificate;
  private final KeyManagerFactory keys;

  private SelfSigned(byte[] key, byte[] certificate) throws GeneralSecurityException, IOException {
    this.certificate = certificate;
    PrivateKey privateKey =
        KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(key));
    Certificate[] chain = {
      CertificateFactory.getInstance("X.509")
          .generateCertificate(new ByteArrayInputStream(certificate))
    };
    // The store never leaves memory; PKCS12 would spend a tenth of a second encrypting it.
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    store.setKeyEntry("repfarm", privateKey, new char[0], chain);
    keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, new char[0]);
  }

  /**
   * Reads the file, having written it first if it is missing.
   *
   * @param hostNames the names and addresses that a new certificate is made out to
   */
  public static SelfSigned readOrCreate(SecretFile pemFile, List<String> hostNames) {
    String pem = pemFile.readOrCreate(() -> Certificates.newPem(hostNames));
    try {
      return new SelfSigned(section(pem, "PRIVATE KEY"), section(pem, "CERTIFICATE"));
    } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
      throw new BadInput(
          new BadInput.Place(pemFile.path().toString(), 0, ""),
          "This does not hold an EC private key and a certificate in PEM. Restore it, or delete"
              + " it to have a new one made.");
    }
  }

  /** The certificate in DER. */
  public byte[] certificate() {
    return certificate.clone();
  }

  public KeyCertOptions keyCertOptions() {
    return KeyCertOptions.wrap(keys);
  }

  private static byte[] section(String pem, String label) {
    Matcher body = Pattern.compile("-----BEGIN " + label + "-----([^-]*)-----END").matcher(pem);
    if (!body.find()) {
      throw new IllegalArgumentException("No " + label);
    }
    return Base64.getMimeDecoder().decode(body.group(1));
  }
}
