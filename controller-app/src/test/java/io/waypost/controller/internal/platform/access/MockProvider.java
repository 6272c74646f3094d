package io.waypost.controller.internal.platform.access;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** An OpenID Connect provider on loopback: discovery, keys, and tokens to order. */
final class MockProvider implements AutoCloseable {
  private final HttpServer server;
  final AtomicInteger requests = new AtomicInteger();
  volatile RSAKey key = newKey();
  volatile boolean up = true;

  /** Answers wait for this. */
  volatile CompletableFuture<Void> ready = CompletableFuture.completedFuture(null);

  MockProvider() throws IOException, JOSEException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    serve(
        "/.well-known/openid-configuration",
        () -> "{\"issuer\": \"%1$s\", \"jwks_uri\": \"%1$s/keys\"}".formatted(issuer()));
    serve("/keys", () -> new JWKSet(key).toString());
    server.start();
  }

  static RSAKey newKey() throws JOSEException {
    return new RSAKeyGenerator(2048).keyID("one").generate();
  }

  String issuer() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** Valid claims, with roles where Keycloak puts them. */
  JWTClaimsSet.Builder claims(String... roles) {
    return new JWTClaimsSet.Builder()
        .issuer(issuer())
        .subject("1234")
        .audience("waypost")
        .claim("exp", Instant.now().plusSeconds(3600).getEpochSecond())
        .claim("preferred_username", "noc")
        .claim("realm_access", Map.of("roles", List.of(roles)));
  }

  String token(JWTClaimsSet.Builder claims) throws JOSEException {
    return token(claims, key);
  }

  static String token(JWTClaimsSet.Builder claims, RSAKey key) throws JOSEException {
    var header = new JWSHeader.Builder(JWSAlgorithm.RS256).keyID(key.getKeyID()).build();
    var token = new SignedJWT(header, claims.build());
    token.sign(new RSASSASigner(key));
    return token.serialize();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void serve(String path, Supplier<String> json) {
    server.createContext(
        path,
        exchange -> {
          requests.incrementAndGet();
          ready.join();
          byte[] body = json.get().getBytes(StandardCharsets.UTF_8);
          exchange.getResponseHeaders().add("Content-Type", "application/json");
          exchange.sendResponseHeaders(up ? 200 : 502, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
  }
}
