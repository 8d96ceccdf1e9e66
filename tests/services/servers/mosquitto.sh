# shellcheck shell=bash disable=SC2154 # `services` sets the variables.

add_port mosquitto 19883
add_port mosquitto_tls 19884

install_mosquitto() { unpack_debs mosquitto mosquitto; }

start_mosquitto() {
  local root=$cache/mosquitto
  local run=(env "LD_LIBRARY_PATH=$root/usr/lib/$(uname -m)-linux-gnu:$root/lib/$(uname -m)-linux-gnu")
  require_free_port mosquitto_tls
  certify server
  certify client
  "${run[@]}" "$root/usr/bin/mosquitto_passwd" -b -c passwords "$user" "$password" >>log 2>&1
  printf '%s\n' "user $user" 'topic deny forbidden/#' 'topic readwrite #' >acl
  cat >mosquitto.conf <<EOF
user $(id -un)
password_file $PWD/passwords
acl_file $PWD/acl
persistence true
persistence_location $PWD/
max_queued_messages 0
set_tcp_nodelay true
listener ${port[mosquitto]} $host
listener ${port[mosquitto_tls]} $host
cafile $PWD/ca.crt
certfile $PWD/server.crt
keyfile $PWD/server.key
require_certificate true
EOF
  launch pid "${run[@]}" "$root/usr/sbin/mosquitto" -c mosquitto.conf
}

# A CONNECT with no login, which the broker answers with a refusal.
answers_mosquitto() { replies "${port[mosquitto]}" '\x10\x0c\x00\x04MQTT\x04\x02\x00\x00\x00\x00'; }
