package dev.repfarm.cli.client;

import dev.repfarm.study.faults.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;

/**
 * Trusts what a PEM file holds: a coordinator that shows one of these very certificates, under
 * whatever name it was reached, or one that they signed, under the usual checks.
 */
final class Trust extends X509ExtendedTrustManager {
  private final List<Certificate> known;
  private final X509ExtendedTrustManager signed;

  private Trust(List<Certificate> known) throws GeneralSecurityException, IOException {
    this.known = known;
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    for (int i = 0; i < known.size(); i++) {
      store.setCertificateEntry(Integer.toString(i), known.get(i));
    }
    TrustManagerFactory factory =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    signed = (X509ExtendedTrustManager) factory.getTrustManagers()[0];
  }

  static SSLContext in(Path pemFile) {
    try (InputStream in = Files.newInputStream(pemFile)) {
      List<Certificate> known =
          List.copyOf(CertificateFactory.getInstance("X.509").generateCertificates(in));
      if (known.isEmpty()) {
        throw new CertificateException("It is empty");
      }
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, new TrustManager[] {new Trust(known)}, null);
      return context;
    } catch (IOException | GeneralSecurityException e) {
      throw new BadInput(
          "No certificate can be read from "
              + pemFile
              + ". Give a copy of the coordinator's api.crt, or its authority's certificate, in PEM.");
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String kind, SSLEngine engine)
      throws CertificateException {
    if (!known.contains(chain[0])) {
      signed.checkServerTrusted(chain, kind, engine);
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String kind, Socket socket)
      throws CertificateException {
    signed.checkServerTrusted(chain, kind, socket);
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String kind) throws CertificateException {
    signed.checkServerTrusted(chain, kind);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String kind, SSLEngine engine)
      throws CertificateException {
    signed.checkClientTrusted(chain, kind, engine);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String kind, Socket socket)
      throws CertificateException {
    signed.checkClientTrusted(chain, kind, socket);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String kind) throws CertificateException {
    signed.checkClientTrusted(chain, kind);
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return signed.getAcceptedIssuers();
  }
}
