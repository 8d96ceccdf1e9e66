# shellcheck shell=bash disable=SC2154 # `services` sets the variables.

add_port mariadb 19306

install_mariadb() { unpack_debs mariadb mariadb-server-core; }

start_mariadb() {
  local root=$cache/mariadb
  # A machine that has the server's files already got none of them unpacked.
  local share=$root/usr/share/mysql
  [[ -d $share/english ]] || share=/usr/share/mysql
  local server=(env "LD_LIBRARY_PATH=$root/usr/lib/$(uname -m)-linux-gnu" "$root/usr/sbin/mariadbd" --no-defaults
    --datadir="$PWD/data" --lc-messages-dir="$share" --user="$(id -un)" --character-set-server=utf8mb4
    --innodb-buffer-pool-size=32M --innodb-log-file-size=8M --innodb-flush-log-at-trx-commit=2 --debug-no-sync)
  if [[ ! -d data/$user ]]; then
    mkdir -p data
    {
      printf '%s;\n' "create database if not exists mysql" "use mysql" "set @auth_root_socket = null"
      cat "$share"/mysql_system_tables.sql "$share"/mysql_system_tables_data.sql
      printf '%s;\n' "flush privileges" "create user $user identified by '$password'" \
        "grant all on *.* to $user with grant option" "create database $user"
    } | "${server[@]}" --bootstrap >>log 2>&1 || die_with_log "$PWD/log" "could not create the database"
  fi
  certify server
  certify client
  launch pid "${server[@]}" --bind-address="$host" --port="${port[mariadb]}" --socket="$PWD/socket" \
    --skip-name-resolve --max-allowed-packet=128M \
    --ssl-ca="$PWD/ca.crt" --ssl-cert="$PWD/server.crt" --ssl-key="$PWD/server.key"
}

# The server speaks first, and only once it has recovered its data.
answers_mariadb() { replies "${port[mariadb]}" ''; }
