package io.waypost.controller.internal.southbound.pcep;

import io.waypost.controller.internal.southbound.pcep.settings.Fingerprints;
import io.waypost.controller.internal.southbound.pcep.settings.PcepSettings;
import io.waypost.engine.topology.Addresses;
import java.net.InetAddress;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Set;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * Whether a certificate identifies the router at one address (RFC 8253 section 3.4). It decides in
 * the handshake, since no PCEP message may pass before then (section 3.5).
 *
 * @param own the router's own fingerprints; with any, nothing else counts
 * @param common the fingerprints that are trusted for any router
 */
record RouterTrust(
    InetAddress peer, List<String> own, Set<String> common, @Nullable X509TrustManager authorities)
    implements X509TrustManager {
  private static final int IP_ADDRESS_NAME = 7;

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    // Only the first certificate's key was proved; the rest of a chain is anybody's to send.
    String fingerprint = Fingerprints.of(chain[0]);
    if (own.contains(fingerprint)) {
      return;
    }
    String subject = "its certificate, with fingerprint " + fingerprint + ", ";
    if (!own.isEmpty()) {
      throw new CertificateException(subject + "is not among the router's tlsFingerprints");
    } else if (!common.contains(fingerprint)) {
      if (authorities == null) {
        throw new CertificateException(
            subject
                + "is not trusted: list it in the router's tlsFingerprints or in --"
                + PcepSettings.TLS_FINGERPRINTS);
      }
      try {
        authorities.checkClientTrusted(chain, authType);
      } catch (CertificateException e) {
        throw new CertificateException(
            subject + "is not valid under --" + PcepSettings.TLS_CA + ": " + e.getMessage(), e);
      }
    }
    requireAddress(chain[0]);
  }

  /** One that names IP addresses is good for those alone, so no router can pass for another. */
  private void requireAddress(X509Certificate certificate) throws CertificateException {
    var names = certificate.getSubjectAlternativeNames();
    List<InetAddress> addresses =
        names == null
            ? List.of()
            : names.stream()
                .filter(name -> name.get(0).equals(IP_ADDRESS_NAME))
                .flatMap(name -> Addresses.parse(name.get(1).toString()).stream())
                .toList();
    if (!addresses.isEmpty() && !addresses.contains(peer)) {
      throw new CertificateException(
          "its certificate is for " + addresses.stream().map(Addresses::format).toList());
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    throw new CertificateException("a PCE is always the TLS server");
  }

  /** A client that is told of authorities withholds a certificate that none of them issued. */
  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return authorities != null && own.isEmpty() && common.isEmpty()
        ? authorities.getAcceptedIssuers()
        : new X509Certificate[0];
  }
}
