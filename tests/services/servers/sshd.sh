# shellcheck shell=bash disable=SC2154 # `services` sets the variables.

add_port sshd 19022

install_sshd() {
  unpack_debs sshd openssh-server
  unpack_debs nss-wrapper libnss-wrapper
}

# It runs as one ordinary user, and so needs no system account. nss_wrapper gives that user the tests' name and password.
start_sshd() {
  local run=(env) owner=$EUID libraries kind keygen
  libraries=$PWD/root/usr/lib/$(uname -m)-linux-gnu
  if [[ ! -d root ]]; then
    # Copied, because the server's user may not be allowed into our home folder.
    cp -a "$cache/sshd" root
    cp -a "$cache/nss-wrapper/." root
    keygen=$(PATH=$PWD/root/usr/bin:$PATH command -v ssh-keygen)
    for kind in ed25519 ecdsa; do "$keygen" -q -t "$kind" -N '' -f "host_$kind"; done
    "$keygen" -q -t ed25519 -a 1 -N "$password" -f client_ed25519
    "$keygen" -q -t rsa -b 2048 -m PEM -N '' -f client_rsa
    cat client_*.pub >authorized_keys
    "$keygen" -l -f host_ed25519.pub | cut -d ' ' -f 2 >fingerprint
    # Only the key that clients do not prefer, under a hashed name.
    echo "[$host]:${port[sshd]} $(<host_ecdsa.pub)" >known_hosts
    "$keygen" -H -f known_hosts >>log 2>&1
    install -d -m 777 home
  fi
  if ((EUID == 0)); then
    owner=$(id -u nobody)
    chmod a+rx "$state" .
    chown nobody host_* authorized_keys
    run=(setpriv --reuid=nobody --regid=nogroup --clear-groups env)
  fi
  echo "$user:$(openssl passwd -6 "$password"):$owner:$owner::$PWD/home:/bin/sh" >passwd
  echo "$user:x:$owner:" >group
  touch sftp-options # A test may have written it.
  cat >sshd.conf <<EOF
ListenAddress $host:${port[sshd]}
HostKey $PWD/host_ed25519
HostKey $PWD/host_ecdsa
AuthorizedKeysFile $PWD/authorized_keys
PidFile none
StrictModes no
MaxStartups 100
DisableForwarding yes
Subsystem sftp internal-sftp
ForceCommand internal-sftp $(<sftp-options)
EOF
  chmod a+r passwd group sshd.conf
  launch pid "${run[@]}" "LD_LIBRARY_PATH=$libraries" "LD_PRELOAD=$libraries/libnss_wrapper.so" \
    "NSS_WRAPPER_PASSWD=$PWD/passwd" "NSS_WRAPPER_GROUP=$PWD/group" "$PWD/root/usr/sbin/sshd" -D -e -f "$PWD/sshd.conf"
}

answers_sshd() { replies "${port[sshd]}" ''; }

stop_sshd() { halt_with_children "$state/sshd/pid"; }
