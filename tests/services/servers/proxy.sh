# shellcheck shell=bash disable=SC2154 # `services` sets the variables.

add_port proxy 19888

install_proxy() { unpack_debs proxy tinyproxy-bin; }

start_proxy() {
  cat >proxy.conf <<EOF
Listen $host
Port ${port[proxy]}
BasicAuth $user $password
EOF
  launch pid "$cache/proxy/usr/bin/tinyproxy" -d -c proxy.conf
}

# The request has no login, so the proxy answers it itself.
answers_proxy() { replies "${port[proxy]}" "GET http://$host:${port[proxy]}/ HTTP/1.0\r\n\r\n"; }
