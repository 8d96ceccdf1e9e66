# shellcheck shell=bash disable=SC2154 # `services` sets the variables.

add_port vsftpd 19021
add_port vsftpd_tls 19023
add_port vsftpd_implicit 19990

install_vsftpd() { unpack_debs vsftpd vsftpd; }

# With no system account, vsftpd knows only the user "ftp". It still checks the password.
start_vsftpd() {
  local name run=(env) tls=(ssl_enable=YES allow_anon_ssl=YES force_anon_logins_ssl=YES force_anon_data_ssl=YES
    require_ssl_reuse=YES strict_ssl_read_eof=YES ssl_ciphers=HIGH "rsa_cert_file=$PWD/server.crt"
    "rsa_private_key_file=$PWD/server.key")
  [[ -d root ]] || cp -a "$cache/vsftpd" root
  install -d -m 777 home
  certify server
  echo "$password" >passwords
  for name in vsftpd vsftpd_tls vsftpd_implicit; do
    printf '%s\n' listen=YES "listen_address=$host" "listen_port=${port[$name]}" run_as_launching_user=YES \
      seccomp_sandbox=NO isolate=NO isolate_network=NO anonymous_enable=YES "anon_root=$PWD/home" ftp_username=nobody \
      secure_email_list_enable=YES "email_password_file=$PWD/passwords" delay_failed_login=0 write_enable=YES \
      anon_upload_enable=YES anon_mkdir_write_enable=YES anon_other_write_enable=YES anon_umask=022 \
      ascii_upload_enable=YES ascii_download_enable=YES max_clients=0 max_per_ip=0 >"$name.conf"
  done
  printf '%s\n' "${tls[@]}" >>vsftpd_tls.conf
  printf '%s\n' "${tls[@]}" implicit_ssl=YES >>vsftpd_implicit.conf
  if ((EUID == 0)); then
    chmod a+rx "$state" .
    chown nobody ./*.conf passwords server.*
    run=(setpriv --reuid=nobody --regid=nogroup --clear-groups env)
  fi
  run+=("LD_LIBRARY_PATH=$PWD/root/usr/lib/$(uname -m)-linux-gnu" "$PWD/root/usr/sbin/vsftpd")
  launch pid "${run[@]}" "$PWD/vsftpd.conf"
  for name in tls implicit; do
    is_running "$name.pid" || launch "$name.pid" "${run[@]}" "$PWD/vsftpd_$name.conf"
  done
}

# The implicit port says nothing before a handshake.
answers_vsftpd() {
  replies "${port[vsftpd]}" '' && replies "${port[vsftpd_tls]}" '' &&
    (: <>"/dev/tcp/$host/${port[vsftpd_implicit]}") 2>/dev/null
}

stop_vsftpd() {
  local file
  for file in pid tls.pid implicit.pid; do halt_with_children "$state/vsftpd/$file"; done
}
