# shellcheck shell=bash disable=SC2154 # `services` sets the variables.

add_port artemis 19616
add_port artemis_tls 19617
add_port artemis_client_tls 19618

install_artemis() { fetch_jars artemis; }

start_artemis() {
  require_free_port artemis_tls
  require_free_port artemis_client_tls
  certify server
  certify client
  openssl pkcs12 -export -in server.crt -inkey server.key -passout "pass:$password" -out server.p12
  launch pid "${jvm[@]}" -cp "$cache/artemis/lib/*" "$here/Artemis.java" \
    "$host:${port[artemis]}" "$host:${port[artemis_tls]}" "$user" "$password" "$host:${port[artemis_client_tls]}"
}

answers_artemis() { replies "${port[artemis]}" 'AMQP\x03\x01\x00\x00'; }
