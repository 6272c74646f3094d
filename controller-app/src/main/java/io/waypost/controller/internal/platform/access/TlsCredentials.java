package io.waypost.controller.internal.platform.access;

import io.waypost.controller.internal.formats.failure.Refusal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.springframework.boot.ssl.pem.PemContent;

/** A certificate chain and its private key, from PEM files, for HTTPS or PCEPS. */
public record TlsCredentials(List<X509Certificate> chain, PrivateKey key) {
  /** Throws a {@link Refusal} for files with which every handshake would fail. */
  public static TlsCredentials read(Path chainFile, Path keyFile) {
    List<X509Certificate> chain = certificates(chainFile);
    PrivateKey key = pem(keyFile, "unencrypted private key", PemContent::getPrivateKey);
    if (!belongsTo(key, chain.get(0))) {
      throw Refusal.impossible(keyFile + ": not the key of the first certificate in " + chainFile);
    }
    return new TlsCredentials(chain, key);
  }

  public static List<X509Certificate> certificates(Path file) {
    return pem(file, "certificate", PemContent::getCertificates);
  }

  private static <T> T pem(Path file, String what, Function<PemContent, T> part) {
    try {
      String text = Files.readString(file, StandardCharsets.ISO_8859_1);
      return Objects.requireNonNull(part.apply(Objects.requireNonNull(PemContent.of(text))));
    } catch (IOException e) {
      throw Refusal.malformed(file + ": no such file, or not readable");
    } catch (RuntimeException e) {
      throw Refusal.malformed(file + ": holds no " + what + " in PEM form");
    }
  }

  private static boolean belongsTo(PrivateKey key, X509Certificate certificate) {
    try {
      Signature signature =
          Signature.getInstance(
              switch (key.getAlgorithm()) {
                case "RSA", "RSASSA-PSS" -> "SHA256withRSA";
                case "EC" -> "SHA256withECDSA";
                default -> key.getAlgorithm();
              });
      signature.initSign(key);
      byte[] signed = signature.sign();
      signature.initVerify(certificate.getPublicKey());
      return signature.verify(signed);
    } catch (GeneralSecurityException otherKind) {
      return false;
    }
  }

  @Override
  public String toString() {
    return "TlsCredentials";
  }
}
