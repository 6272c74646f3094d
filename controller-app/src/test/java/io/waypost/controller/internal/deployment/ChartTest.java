package io.waypost.controller.internal.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.marcnuri.helm.Helm;
import io.waypost.controller.internal.app.serve.AllSettings;
import io.waypost.controller.internal.formats.config.ServeSettings;
import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.southbound.session.AllowList;
import io.waypost.controller.internal.testing.Checkout;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.engine.topology.Prefix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ChartTest {
  private static final String PRODUCTION =
      """
      database: {url: "jdbc:postgresql://db/pce?user=pce", existingSecret: db}
      routers: {allow: [192.0.2.0/24], asn: 4200000000, addresses: [198.51.100.1, 198.51.100.2]}
      api: {tlsSecret: api-tls}
      settings: {bgp-max-nlri: 5000000, bgp-peer: [{address: 192.0.2.1, md5Key: "0123"}]}
      extraSecrets: [pceps]
      """;

  @TempDir Path folder;
  private final Helm chart = new Helm(Checkout.file("helm"));

  @Test
  void itPassesAStrictLint() {
    var result = chart.lint().strict().call();

    assertThat(result.isFailed()).as("%s", result.getMessages()).isFalse();
  }

  @Test
  void eachReplicaHasItsOwnAddressAndSeesTheRoutersOwn() throws IOException {
    List<JsonNode> objects = render(PRODUCTION);

    assertThat(find(objects, "StatefulSet", "waypost").at("/spec/replicas").asInt()).isEqualTo(2);
    for (int replica = 0; replica < 2; replica++) {
      JsonNode service = find(objects, "Service", "waypost-" + replica).get("spec");
      assertThat(service.get("externalTrafficPolicy").asString()).isEqualTo("Local");
      assertThat(service.get("loadBalancerIP").asString()).isEqualTo("198.51.100." + (replica + 1));
      assertThat(service.get("selector").valueStream().map(JsonNode::asString))
          .containsExactly("waypost-" + replica);
    }
    assertThat(
            find(objects, "PodDisruptionBudget", "waypost-controller")
                .at("/spec/maxUnavailable")
                .asInt())
        .isOne();
  }

  @Test
  void forTcpMd5RoutersReachTheNodesWithNoServiceBetween() throws IOException {
    List<JsonNode> objects = render("routers: {hostNetwork: true}");

    JsonNode pod = find(objects, "StatefulSet", "waypost").at("/spec/template/spec");
    assertThat(pod.get("hostNetwork").asBoolean()).isTrue();
    assertThat(pod.get("dnsPolicy").asString()).isEqualTo("ClusterFirstWithHostNet");
    assertThat(objects.toString()).doesNotContain("LoadBalancer");
    assertThat(find(objects, "Deployment", "waypost-api").toString()).doesNotContain("hostNetwork");
  }

  @Test
  void theKeysAndTheDataDirGetVolumes() throws IOException {
    List<JsonNode> objects =
        render("{secretKey: {existingSecret: pce-keys}, persistence: {enabled: true}}");

    JsonNode set = find(objects, "StatefulSet", "waypost").get("spec");
    assertThat(set.at("/volumeClaimTemplates/0/metadata/name").asString()).isEqualTo("data");
    assertThat(set.at("/template/spec/volumes").toString())
        .contains("pce-keys")
        .doesNotContain("\"data\"");
    String settings = find(objects, "Secret", "waypost").at("/data/waypost.yaml").asString();
    assertThat(Base64.getDecoder().decode(settings)).asString().contains("/etc/waypost-keys/keys");
  }

  @Test
  void aClusterThatWouldIgnoreMinReadySecondsIsRefused() {
    assertThatThrownBy(() -> chart.template().withKubeVersion("1.22.0").call())
        .hasMessageContaining("kubeVersion");
  }

  @Test
  void theApiGoesToTheReplicaThatSaysItIsActive() throws IOException {
    String proxy =
        find(render("{}"), "ConfigMap", "waypost-api").at("/data/haproxy.cfg").asString();

    assertThat(proxy)
        .containsSubsequence(
            "backend active\n",
            "GET /actuator/health/active",
            "waypost-0.waypost-peers.pce.svc",
            "waypost-1.waypost-peers.pce.svc");
  }

  @Test
  void theControllerTakesTheSettingsAndVariablesThatTheChartWrites() throws IOException {
    List<JsonNode> objects = render(PRODUCTION);
    JsonNode secret = find(objects, "Secret", "waypost").get("data");
    Path file = folder.resolve("waypost.yaml");
    Files.write(file, Base64.getDecoder().decode(secret.get("waypost.yaml").asString()));

    Settings settings = TestController.settings("--config", file.toString());

    assertThat(settings.get(ServeSettings.ASN)).isEqualTo(4_200_000_000L);
    assertThat(settings.get(AllowList.ALLOW)).containsExactly(Prefix.of("192.0.2.0/24"));
    assertThat(secret.propertyNames()).containsExactly("waypost.yaml");
    List<String> known = new ArrayList<>(List.of("WAYPOST_CONFIG", "WAYPOST_JAVA_OPTS"));
    AllSettings.LIST.stream().map(Setting::variable).forEach(known::add);
    JsonNode container =
        find(objects, "StatefulSet", "waypost").at("/spec/template/spec/containers/0");
    assertThat(container.get("env").valueStream().map(it -> it.get("name").asString()))
        .isSubsetOf(known);
    assertThat(container.at("/readinessProbe/httpGet/scheme").asString()).isEqualTo("HTTPS");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          replica: 2                           | replica
          replicas: 0                          | replicas
          database: {url: "mysql://db"}        | url
          routers: {serviceType: ClusterIP}    | serviceType
          routers: {addresses: [198.51.100.1]} | one address for each replica
          """)
  void impossibleValuesAreRefused(String values, String named) {
    assertThatThrownBy(() -> render(values)).hasMessageContaining(named);
  }

  private List<JsonNode> render(String values) throws IOException {
    Path file = Files.writeString(folder.resolve("values.yaml"), values);
    String manifests =
        chart
            .template()
            .withKubeVersion("1.23.0")
            .withName("waypost")
            .withNamespace("pce")
            .withValuesFile(file)
            .call();
    List<JsonNode> objects = new ArrayList<>();
    new Yaml().loadAll(manifests).forEach(it -> objects.add(JsonMapper.shared().valueToTree(it)));
    return objects;
  }

  private static JsonNode find(List<JsonNode> objects, String kind, String name) {
    return objects.stream()
        .filter(it -> it.path("kind").asString("").equals(kind))
        .filter(it -> it.at("/metadata/name").asString().equals(name))
        .findFirst()
        .orElseThrow();
  }
}
