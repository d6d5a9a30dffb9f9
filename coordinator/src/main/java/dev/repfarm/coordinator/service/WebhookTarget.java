package dev.repfarm.coordinator.service;

import dev.repfarm.study.faults.BadInput;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Where the ends of studies are announced. The address may hold a secret, so no error repeats it.
 */
public final class WebhookTarget {
  private static final String SECRET_PREFIX = "whsec_";
  private static final int LEAST_KEY_BYTES = 24;

  final URI address;
  private final @Nullable SecretKeySpec key;
  private volatile @Nullable String dashboard;

  /**
   * @param secret as Standard Webhooks writes one, or null to send unsigned
   */
  public WebhookTarget(String address, @Nullable String secret) {
    try {
      this.address = new URI(address.strip());
      HttpRequest.newBuilder(this.address);
    } catch (URISyntaxException | IllegalArgumentException e) {
      throw new BadInput("--webhook must be an address that begins with http:// or https://.");
    }
    key = secret == null ? null : new SecretKeySpec(decode(secret.strip()), "HmacSHA256");
  }

  /** Gives the address that links begin with. Announcements wait until it is known. */
  public void linkTo(String dashboard) {
    this.dashboard = dashboard;
  }

  @Nullable String dashboard() {
    return dashboard;
  }

  /** The headers of Standard Webhooks. The id is the same for every try, and the time is not. */
  Map<String, String> headers(String id, long epochSeconds, String body) {
    Map<String, String> headers = new LinkedHashMap<>();
    headers.put("webhook-id", id);
    headers.put("webhook-timestamp", Long.toString(epochSeconds));
    if (key != null) {
      try {
        Mac mac = Mac.getInstance(key.getAlgorithm());
        mac.init(key);
        byte[] signed =
            mac.doFinal((id + "." + epochSeconds + "." + body).getBytes(StandardCharsets.UTF_8));
        headers.put("webhook-signature", "v1," + Base64.getEncoder().encodeToString(signed));
      } catch (GeneralSecurityException e) {
        throw new IllegalStateException("Every JVM has HMAC-SHA256", e);
      }
    }
    return headers;
  }

  private static byte[] decode(String secret) {
    BadInput fault =
        new BadInput(
            "The webhook's secret must be %s and at least %s bytes in base64. Make one with: echo %s$(openssl rand -base64 32)"
                .formatted(SECRET_PREFIX, LEAST_KEY_BYTES, SECRET_PREFIX));
    try {
      byte[] bytes =
          Base64.getDecoder()
              .decode(secret.replaceFirst("^" + SECRET_PREFIX, "").replaceAll("\\s", ""));
      if (bytes.length < LEAST_KEY_BYTES) {
        throw fault;
      }
      return bytes;
    } catch (IllegalArgumentException e) {
      throw fault;
    }
  }
}
