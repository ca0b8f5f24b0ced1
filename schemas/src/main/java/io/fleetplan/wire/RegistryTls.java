package io.fleetplan.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Map;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;

/** Loads the trust store and key store that the registry's settings name. */
final class RegistryTls {
  private RegistryTls() {}

  /** Null if the settings name neither store, which leaves the JVM's defaults. */
  static @Nullable SSLContext context(Map<String, ?> config) {
    KeyManager[] keys = keys(config);
    TrustManager[] trust = trust(config);
    if (keys == null && trust == null) {
      return null;
    }
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys, trust, null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new ConfigException("TLS for the schema registry cannot be set up: " + e);
    }
  }

  private static KeyManager @Nullable [] keys(Map<String, ?> config) {
    String location = RegistryConfig.text(config, RegistryConfig.KEYSTORE_LOCATION);
    if (location == null) {
      return null;
    }
    try {
      char[] password = password(config, RegistryConfig.KEYSTORE_PASSWORD);
      KeyManagerFactory factory =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      factory.init(KeyStore.getInstance(Path.of(location).toFile(), password), password);
      return factory.getKeyManagers();
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw unreadable(RegistryConfig.KEYSTORE_LOCATION, location, e);
    }
  }

  private static TrustManager @Nullable [] trust(Map<String, ?> config) {
    String location = RegistryConfig.text(config, RegistryConfig.TRUSTSTORE_LOCATION);
    if (location == null) {
      return null;
    }
    try {
      Path file = Path.of(location);
      char[] password = password(config, RegistryConfig.TRUSTSTORE_PASSWORD);
      TrustManagerFactory factory =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      factory.init(
          Files.readString(file, ISO_8859_1).contains("-----BEGIN CERTIFICATE-----")
              ? pemCertificates(file)
              : KeyStore.getInstance(file.toFile(), password));
      return factory.getTrustManagers();
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw unreadable(RegistryConfig.TRUSTSTORE_LOCATION, location, e);
    }
  }

  private static KeyStore pemCertificates(Path file) throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
    store.load(null, null);
    try (InputStream in = Files.newInputStream(file)) {
      for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        store.setCertificateEntry("certificate-" + store.size(), each);
      }
    }
    return store;
  }

  private static char @Nullable [] password(Map<String, ?> config, String key) {
    String password = RegistryConfig.text(config, key);
    return password == null ? null : password.toCharArray();
  }

  private static ConfigException unreadable(String key, String location, Exception cause) {
    return new ConfigException(
        key, location, "It cannot be read (" + cause + "). Check the path and the password.");
  }
}
