# shellcheck shell=bash disable=SC2154 # `services` sets the variables.

add_port rabbitmq 19672
add_port rabbitmq_tls 19671
add_port rabbitmq_node 19673
add_port rabbitmq_epmd 19674

install_rabbitmq() {
  unpack_debs rabbitmq rabbitmq-server
  # Debian's launcher has Erlang's installed place written into it.
  local erlang=$cache/rabbitmq/usr/lib/erlang
  if [[ -f $erlang/bin/erl ]]; then
    sed -i "s|ROOTDIR=/usr/lib/erlang|ROOTDIR='$erlang'|" "$erlang/bin/erl" "$erlang"/erts-*/bin/erl
  fi
}

start_rabbitmq() {
  halt epmd.pid TERM # Left over if the broker crashed.
  require_free_port rabbitmq_node
  require_free_port rabbitmq_epmd
  require_free_port rabbitmq_tls
  certify server
  certify client "$user"
  echo '[rabbitmq_auth_mechanism_ssl].' >plugins
  cat >rabbitmq.conf <<EOF
listeners.tcp.1 = $host:${port[rabbitmq]}
listeners.ssl.1 = $host:${port[rabbitmq_tls]}
ssl_options.certfile = $PWD/server.crt
ssl_options.keyfile = $PWD/server.key
ssl_options.cacertfile = $PWD/ca.crt
ssl_options.verify = verify_peer
ssl_options.fail_if_no_peer_cert = false
auth_mechanisms.1 = PLAIN
auth_mechanisms.2 = EXTERNAL
ssl_cert_login_from = common_name
distribution.listener.interface = 127.0.0.1
default_user = $user
default_pass = $password
EOF
  local run=(env "PATH=$cache/rabbitmq/usr/lib/erlang/bin:$PATH" "HOME=$PWD"
    "ERL_EPMD_PORT=${port[rabbitmq_epmd]}" ERL_EPMD_ADDRESS=127.0.0.1)
  # Left to itself, Erlang starts this name server as a daemon that nothing ever stops.
  launch epmd.pid "${run[@]}" epmd
  # RUNNING_UNDER_SYSTEMD makes the script become the broker instead of its parent, so the
  # pid is the broker's own.
  launch pid "${run[@]}" RUNNING_UNDER_SYSTEMD=true RABBITMQ_NODENAME=sarban@localhost \
    "RABBITMQ_DIST_PORT=${port[rabbitmq_node]}" "RABBITMQ_CONFIG_FILE=$PWD/rabbitmq.conf" \
    "RABBITMQ_CONF_ENV_FILE=$PWD/env.conf" "RABBITMQ_ENABLED_PLUGINS_FILE=$PWD/plugins" \
    "RABBITMQ_MNESIA_BASE=$PWD/data" "RABBITMQ_LOG_BASE=$PWD" RABBITMQ_LOGS=- \
    "$cache"/rabbitmq/usr/lib/rabbitmq/lib/*/sbin/rabbitmq-server
}

answers_rabbitmq() { replies "${port[rabbitmq]}" 'AMQP\x00\x00\x09\x01'; }

stop_rabbitmq() { halt "$state/rabbitmq/pid" TERM && halt "$state/rabbitmq/epmd.pid" TERM; }
