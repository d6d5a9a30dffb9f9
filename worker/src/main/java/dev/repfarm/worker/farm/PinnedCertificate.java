package dev.repfarm.worker.farm;

import dev.repfarm.protocol.farm.JoinToken;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import javax.net.ssl.X509TrustManager;

/** Trusts the one certificate that a join token names, whatever its host names and dates. */
final class PinnedCertificate implements X509TrustManager {
  private final String pin;
  private volatile boolean sawAnother;

  PinnedCertificate(String pin) {
    this.pin = pin;
  }

  boolean sawAnother() {
    return sawAnother;
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    if (!JoinToken.pinOf(chain[0].getEncoded()).equals(pin)) {
      sawAnother = true;
      throw new CertificateException("Not the pinned certificate");
    }
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    throw new CertificateException("A worker accepts no connections");
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return new X509Certificate[0];
  }
}
