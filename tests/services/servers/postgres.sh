# shellcheck shell=bash disable=SC2154 # `services` sets the variables.

add_port postgres 19432

# postgres_bin ROOT: the newest server's programs under that root, if there is one.
postgres_bin() {
  compgen -G "$1/usr/lib/postgresql/*/bin/initdb" | sort -V | tail -n 1 | xargs -r dirname
}

install_postgres() { postgres_bin / >/dev/null || unpack_debs postgres postgresql; }

start_postgres() {
  local bin run=(env)
  if ! bin=$(postgres_bin /); then
    # Copied, because the server's user may not be allowed into our home folder.
    [[ -d root ]] || cp -a "$cache/postgres" root
    bin=$(postgres_bin "$PWD/root")
    run+=("LD_LIBRARY_PATH=$PWD/root/usr/lib/$(uname -m)-linux-gnu")
  fi
  install -d -m 700 data
  if ((EUID == 0)); then # PostgreSQL refuses to run as root.
    chmod a+x "$state"
    chown nobody data
    run+=(setpriv --reuid=nobody --regid=nogroup --clear-groups)
  fi
  if [[ ! -f data/PG_VERSION && -n ${SARBAN_POSTGRES_PRIMARY:-} ]]; then
    PGPASSWORD=$password "${run[@]}" "$bin/pg_basebackup" --pgdata=data --write-recovery-conf --checkpoint=fast \
      --no-sync --dbname="host=$host port=$SARBAN_POSTGRES_PRIMARY user=$user sslmode=disable" >>log 2>&1 ||
      die_with_log "$PWD/log" "could not copy the primary"
  elif [[ ! -f data/PG_VERSION ]]; then
    echo "$password" >password
    {
      "${run[@]}" "$bin/initdb" --pgdata=data --username="$user" --pwfile=password \
        --auth=scram-sha-256 --encoding=UTF8 --locale=C --no-sync &&
        "${run[@]}" "$bin/postgres" --single -D data postgres <<<"CREATE DATABASE $user"
    } >>log 2>&1 || die_with_log "$PWD/log" "could not create the database"
    # The first rule that matches counts, so the user "client" needs its certificate.
    local rules
    rules=$(<data/pg_hba.conf)
    printf '%s\n' "hostssl all client all cert" "host all client all reject" "$rules" >data/pg_hba.conf
  fi
  # A crash leaves this file behind. It would block the start, or say "ready" too soon.
  rm -f data/postmaster.pid
  certify server
  certify client
  install -m 600 -o "$(stat -c %u data)" ca.crt server.crt server.key data
  launch pid "${run[@]}" "$bin/postgres" -D data -h "$host" -p "${port[postgres]}" \
    -c unix_socket_directories= -c fsync=off -c ssl=on -c ssl_ca_file=ca.crt
}

# The port replies during recovery too, with a refusal, so we take the server's own word for it.
answers_postgres() { grep -qs '^ready' "$state/postgres/data/postmaster.pid"; }

# After TERM it waits for its clients to leave.
stop_postgres() { halt "$state/postgres/pid" INT; }
