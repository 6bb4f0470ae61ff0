package dev.tintype.platform.fetch;

import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.ProxyOptions;
import io.vertx.core.net.ProxyType;
import io.vertx.core.net.SocketAddress;
import java.util.Optional;

/**
 * One way to a URL's server. {@code Host} and the TLS name are the URL's, whatever the way.
 *
 * @param server what is connected to, by us or by the proxy: an address, or the URL's name
 */
record Route(WebUrl url, String server, Optional<WebUrl> proxy) {
  RequestOptions options() {
    RequestOptions options =
        new RequestOptions()
            .setSsl(url.secure())
            .setHost(url.host())
            .setPort(url.port())
            .setServer(SocketAddress.inetSocketAddress(url.port(), server))
            .setURI(
                (isRelayed() ? "http://" + endpoint().replaceFirst(":80$", "") : "")
                    + url.path()
                    + url.query());
    proxy.ifPresent(via -> options.setProxyOptions(proxyOptions(via)));
    return options;
  }

  /** Whether a proxy reads the request and may answer it, as opposed to opening a tunnel. */
  boolean isRelayed() {
    return proxy.isPresent() && !url.secure();
  }

  String endpoint() {
    return (server.matches("[^\\[].*:.*|:.*") ? "[" + server + "]" : server) + ":" + url.port();
  }

  private ProxyOptions proxyOptions(WebUrl via) {
    ProxyOptions options =
        new ProxyOptions()
            .setType(via.secure() ? ProxyType.HTTPS : ProxyType.HTTP)
            .setHost(via.host().replaceAll("[\\[\\]]", ""))
            .setPort(via.port())
            // Vert.x pools tunnels by name and proxy options, not by address, and would hand out
            // one that leads elsewhere. A user with no password parts the pools and is never sent.
            .setUsername(server);
    via.basicAuthorization().ifPresent(options::setProxyAuthorization);
    return options;
  }
}
